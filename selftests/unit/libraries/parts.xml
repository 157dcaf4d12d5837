<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- What meter.xml loads: definitions, and two versions of its parent. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1" provides="Parts">
  <frameDefs>
    <frameDef><name>Packet</name></frameDef>
  </frameDefs>
  <dataTypeDefs>
    <dataTypeDef>
      <name>Level</name>
      <atomic>
        <baseType>int16</baseType>
        <rangeRestriction>
          <allowedRange min="1" max="9"/>
          <allowedRange min="100" max="200"/>
        </rangeRestriction>
        <specialValues>
          <specialValue value="-1"><name>off</name></specialValue>
        </specialValues>
      </atomic>
      <defaultValue>5</defaultValue>
    </dataTypeDef>
    <dataTypeDef><name>IPv4Addr</name><typeRef>byte[4]</typeRef></dataTypeDef>
    <dataTypeDef>
      <name>Prefix</name>
      <struct>
        <component componentID="1"><name>address</name><typeRef>IPv4Addr</typeRef></component>
        <component componentID="2"><name>length</name><typeRef>uchar</typeRef></component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>Flow</name>
      <struct>
        <component componentID="1"><name>label</name><typeRef>string[8]</typeRef></component>
        <component componentID="2"><name>prefix</name><typeRef>Prefix</typeRef></component>
        <component componentID="3"><name>level</name><typeRef>Level</typeRef></component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <metadataDefs>
    <metadataDef><name>Colour</name><metadataID>1</metadataID><typeRef>Level</typeRef></metadataDef>
    <metadataDef><name>Route</name><metadataID>2</metadataID><typeRef>Prefix</typeRef></metadataDef>
  </metadataDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="70001">
      <name>Base</name>
      <version>1.10</version>
    </LFBClassDef>
    <LFBClassDef LFBClassID="70001">
      <name>Base</name>
      <version>1.9</version>
      <inputPorts>
        <inputPort group="true">
          <name>In</name>
          <expectation>
            <frameExpected><ref>Packet</ref></frameExpected>
            <metadataExpected><ref dependency="optional" defaultValue="off">Colour</ref></metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <components>
        <component componentID="1">
          <name>Flows</name>
          <array maxLength="3"><typeRef>Flow</typeRef></array>
        </component>
      </components>
      <capabilities>
        <capability componentID="30"><name>Best</name><typeRef>Level</typeRef></capability>
      </capabilities>
      <events baseID="50">
        <event eventID="1">
          <name>FlowAdded</name>
          <eventTarget><eventField>Flows</eventField></eventTarget>
          <eventCreated/>
          <eventReports>
            <eventReport><eventField>Flows</eventField><eventSubscript>n</eventSubscript></eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
