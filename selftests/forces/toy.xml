<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- A user's own class, with one of each thing that the model has. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1" provides="Toy">
  <dataTypeDefs>
    <dataTypeDef>
      <name>Pair</name><synopsis/>
      <struct>
        <component componentID="1">
          <name>A</name><synopsis/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>B</name><synopsis/>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>Box</name><synopsis/>
      <struct>
        <component componentID="1">
          <name>Label</name><synopsis/>
          <typeRef>string[8]</typeRef>
        </component>
        <component componentID="2">
          <name>Items</name><synopsis/>
          <array>
            <typeRef>Pair</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>A</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="3">
          <name>Size</name><synopsis/><optional/>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="4" access="write-only">
          <name>Secret</name><synopsis/><optional/>
          <typeRef>string</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>Either</name><synopsis/>
      <union>
        <component componentID="1">
          <name>Number</name><synopsis/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>Text</name><synopsis/>
          <typeRef>string</typeRef>
        </component>
      </union>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="70000">
      <name>Toy</name><synopsis/><version>1.0</version>
      <components>
        <component componentID="1">
          <name>Level</name><synopsis/>
          <typeRef>int32</typeRef>
          <defaultValue>7</defaultValue>
        </component>
        <component componentID="2">
          <name>Pairs</name><synopsis/>
          <array>
            <typeRef>Pair</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>A</contentKeyField>
            </contentKey>
            <contentKey contentKeyID="2">
              <contentKeyField>A</contentKeyField>
              <contentKeyField>B</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="3">
          <name>Boxes</name><synopsis/>
          <array maxLength="3">
            <typeRef>Box</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>Label</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="4">
          <name>Slots</name><synopsis/>
          <array type="fixed-size" length="2">
            <typeRef>uchar</typeRef>
          </array>
        </component>
        <component componentID="5">
          <name>Choice</name><synopsis/>
          <typeRef>Either</typeRef>
        </component>
        <component componentID="6">
          <name>Link</name><synopsis/>
          <alias>uint32</alias>
        </component>
        <component componentID="7">
          <name>Note</name><synopsis/><optional/>
          <typeRef>string</typeRef>
        </component>
        <component componentID="8" access="read-only">
          <name>Fact</name><synopsis/>
          <typeRef>uint32</typeRef>
        </component>
      </components>
      <events baseID="50">
        <event eventID="1">
          <name>High</name><synopsis/>
          <eventTarget>
            <eventField>Level</eventField>
          </eventTarget>
          <eventGreaterThan/>
          <eventReports>
            <eventReport>
              <eventField>Level</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="2">
          <name>Low</name><synopsis/>
          <eventTarget>
            <eventField>Level</eventField>
          </eventTarget>
          <eventLessThan/>
          <eventReports>
            <eventReport>
              <eventField>Level</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="3">
          <name>Moved</name><synopsis/>
          <eventTarget>
            <eventField>Level</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>Level</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="4">
          <name>Exact</name><synopsis/>
          <eventTarget>
            <eventField>Level</eventField>
          </eventTarget>
          <eventBecomesEqualTo/>
          <eventReports>
            <eventReport>
              <eventField>Level</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="5">
          <name>Added</name><synopsis/>
          <eventTarget>
            <eventField>Pairs</eventField>
            <eventSubscript>_i_</eventSubscript>
          </eventTarget>
          <eventCreated/>
          <eventReports>
            <eventReport>
              <eventField>Pairs</eventField>
              <eventSubscript>_i_</eventSubscript>
            </eventReport>
            <eventReport>
              <eventField>Level</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="6">
          <name>Removed</name><synopsis/>
          <eventTarget>
            <eventField>Pairs</eventField>
            <eventSubscript>_i_</eventSubscript>
          </eventTarget>
          <eventDeleted/>
          <eventReports>
            <eventReport>
              <eventField>Pairs</eventField>
              <eventSubscript>_i_</eventSubscript>
            </eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
