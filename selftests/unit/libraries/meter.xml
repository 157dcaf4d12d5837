<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- A class with each feature of the model. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1" provides="Meter">
  <load library="Parts"/>
  <dataTypeDefs>
    <dataTypeDef>
      <name>CountedFlow</name>
      <derivedFrom>Flow</derivedFrom>
      <struct>
        <component componentID="4" access="read-reset"><name>hits</name><typeRef>uint32</typeRef></component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>Knobs</name>
      <struct>
        <component componentID="1"><name>shown</name><typeRef>uchar</typeRef></component>
        <component componentID="2" access="read-write"><name>turned</name><typeRef>uchar</typeRef></component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="70002">
      <name>Meter</name>
      <synopsis>Counts
        flows</synopsis>
      <version>2.0</version>
      <derivedFrom>Base</derivedFrom>
      <outputPorts>
        <outputPort>
          <name>Out</name>
          <product>
            <metadataProduced><one-of><ref>Colour</ref><ref>Route</ref></one-of></metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1">
          <name>Flows</name>
          <array maxlength="3">
            <typeRef>CountedFlow</typeRef>
            <contentKey contentKeyID="1"><contentKeyField>label</contentKeyField></contentKey>
            <contentKey contentKeyID="2">
              <contentKeyField> prefix . address</contentKeyField>
              <contentKeyField>prefix.length</contentKeyField>
            </contentKey>
            <contentKey contentKeyID="3">
              <contentKeyField>prefix</contentKeyField>
              <contentKeyField>label</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="2">
          <name>Gain</name>
          <atomic>
            <baseType>float32</baseType>
            <rangeRestriction><allowedRange min="-2" max="2"/></rangeRestriction>
          </atomic>
          <defaultValue>0.1</defaultValue>
        </component>
        <component componentID="3"><name>Mean</name><optional/><typeRef>float64</typeRef></component>
        <component componentID="4">
          <name>Pair</name>
          <array type="fixed-size" length="2"><typeRef>Level</typeRef></array>
        </component>
        <component componentID="5">
          <name>Either</name>
          <union>
            <component componentID="1"><name>number</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>text</name><typeRef>string</typeRef></component>
          </union>
        </component>
        <component componentID="6"><name>Peer</name><alias>Prefix</alias></component>
        <component componentID="7" access="read-only"><name>Panel</name><typeRef>Knobs</typeRef></component>
        <component componentID="8" access="trigger-only">
          <name>Alarm</name>
          <typeRef>Level</typeRef>
          <defaultValue>off</defaultValue>
        </component>
        <component componentID="9">
          <name>Ports</name>
          <array>
            <typeRef>uint32</typeRef>
            <contentKey contentKeyID="1"><contentKeyField>*</contentKeyField></contentKey>
          </array>
        </component>
        <component componentID="10" access="write-only">
          <name>Secret</name>
          <optional/>
          <typeRef>octetstring[4]</typeRef>
          <defaultValue>c0de</defaultValue>
        </component>
      </components>
      <capabilities>
        <capability componentID="31"><name>Limits</name><typeRef>Knobs</typeRef></capability>
      </capabilities>
      <events>
        <event eventID="2">
          <name>FlowGone</name>
          <eventTarget><eventField>Flows</eventField><eventSubscript>n</eventSubscript></eventTarget>
          <eventDeleted/>
        </event>
        <event eventID="3">
          <name>Busy</name>
          <eventTarget>
            <eventField>Flows</eventField><eventSubscript>n</eventSubscript><eventField>hits</eventField>
          </eventTarget>
          <eventGreaterThan/>
          <eventReports>
            <eventReport>
              <eventField>Flows</eventField><eventSubscript>n</eventSubscript><eventField>hits</eventField>
            </eventReport>
            <eventReport>
              <eventField>Flows</eventField><eventSubscript>1</eventSubscript><eventField>hits</eventField>
            </eventReport>
            <eventReport><eventField>Mean</eventField></eventReport>
          </eventReports>
        </event>
        <event eventID="4">
          <name>SecondOff</name>
          <eventTarget><eventField>Pair</eventField><eventSubscript>1</eventSubscript></eventTarget>
          <eventBecomesEqualTo>off</eventBecomesEqualTo>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
