<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- Append only: never renumber or remove. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="Ext-Datapath">
  <load library="BaseTypeLibrary"/>
  <dataTypeDefs>
    <dataTypeDef>
      <name>DatapathInterface</name>
      <synopsis>An Ethernet interface</synopsis>
      <struct>
        <component componentID="1">
          <name>Name</name>
          <synopsis>As Linux calls it</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="2">
          <name>MAC</name>
          <synopsis>Its address</synopsis>
          <typeRef>IEEEMAC</typeRef>
        </component>
        <component componentID="3">
          <name>MTU</name>
          <synopsis>Its MTU</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="4">
          <name>PHY</name>
          <synopsis>The EtherPHYCop that has it, if it is a port</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="5812003">
      <name>Ext-Datapath</name>
      <synopsis>What the whole datapath shares</synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-only">
          <name>Interfaces</name>
          <synopsis>
            By index, which is the instance for a new EtherPHYCop
          </synopsis>
          <array>
            <typeRef>DatapathInterface</typeRef>
          </array>
        </component>
        <component componentID="2" access="read-write">
          <name>RedirectRate</name>
          <synopsis>
            Packets a second, for each RedirectIn and RedirectOut
          </synopsis>
          <atomic>
            <baseType>uint32</baseType>
            <rangeRestriction>
              <allowedRange min="1" max="1000000"/>
            </rangeRestriction>
          </atomic>
          <defaultValue>1000</defaultValue>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
