<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- Append only: never renumber or remove. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="Ext-TML">
  <dataTypeDefs>
    <dataTypeDef>
      <name>TMLPeer</name>
      <synopsis>A CE, and its departures from RFC 5811 4.2.1</synopsis>
      <struct>
        <component componentID="1">
          <name>CEID</name>
          <synopsis>Its ID</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>Addresses</name>
          <synopsis>Its addresses, with blanks between</synopsis>
          <typeRef>string</typeRef>
        </component>
        <component componentID="3">
          <name>OddPPID</name>
          <synopsis>Messages without their channel's PPID</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="4">
          <name>OddPriority</name>
          <synopsis>Messages outside their channel's priorities</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="5">
          <name>OddChannel</name>
          <synopsis>Messages of a type for another channel</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="6">
          <name>Failure</name>
          <synopsis>Why the last attempt failed, while it is away</synopsis>
          <typeRef>string</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="5812000">
      <name>Ext-TML</name>
      <synopsis>The SCTP transport</synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-only">
          <name>Peers</name>
          <synopsis>Every CE, by its row in the SM LFB's CEs</synopsis>
          <array>
            <typeRef>TMLPeer</typeRef>
          </array>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
