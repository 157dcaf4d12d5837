<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- Append only: never renumber or remove. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="Ext-Failover">
  <load library="BaseTypeLibrary"/>
  <dataTypeDefs>
    <dataTypeDef>
      <name>FailoverHealth</name>
      <synopsis>Whether a next hop gets traffic</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>Failed</name>
            <synopsis>Its session has failed, or its port is down</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>Unproven</name>
            <synopsis>
              Its session is yet to come Up; it serves if nothing is Good
            </synopsis>
          </specialValue>
          <specialValue value="2">
            <name>Good</name>
            <synopsis>It works</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>FailoverHop</name>
      <synopsis>A guard on a next hop or, with members, a group</synopsis>
      <struct>
        <component componentID="1">
          <name>Session</name>
          <synopsis>A row of Ext-BFD/Sessions, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>Port</name>
          <synopsis>An EtherPHYCop whose carrier a member needs, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>Members</name>
          <synopsis>
            Up to 32 next hops of one family, which share the flows
          </synopsis>
          <array>
            <typeRef>uint32</typeRef>
          </array>
        </component>
        <component componentID="4">
          <name>Backup</name>
          <synopsis>The next hop for when no member is Good, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5" access="read-only">
          <name>Health</name>
          <synopsis>Of a group, the best that it has</synopsis>
          <typeRef>FailoverHealth</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="5812002">
      <name>Ext-Failover</name>
      <synopsis>
        Extends RFC 6956's routing with ECMP and BFD, between a UcastLPM and a
        NextHop
      </synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>With a route</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv4Unicast</ref>
              <ref>IPv6Unicast</ref>
            </frameExpected>
            <metadataExpected>
              <ref>HopSelector</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>IPv4Out</name>
          <synopsis>With a next hop that works</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>HopSelector</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>IPv6Out</name>
          <synopsis>With a next hop that works</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>HopSelector</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the sender gets an ICMP error</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
              <ref>IPv6Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>Hops</name>
          <synopsis>
            By hop selector; one without a row passes as it is
          </synopsis>
          <array>
            <typeRef>FailoverHop</typeRef>
          </array>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
