<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 8013. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="IFE">
  <load library="BaseTypeLibrary"/>
  <frameDefs>
    <frameDef>
      <name>PacketAny</name>
      <synopsis>Anything</synopsis>
    </frameDef>
    <frameDef>
      <name>InterFEFrame</name>
      <synopsis>A packet and its metadata in a frame</synopsis>
    </frameDef>
  </frameDefs>
  <dataTypeDefs>
    <dataTypeDef>
      <name>bstats</name>
      <synopsis>Traffic in both directions</synopsis>
      <struct>
        <component componentID="1">
          <name>bytes</name>
          <synopsis>As they came in</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>packets</name>
          <synopsis>All</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>errors</name>
          <synopsis>Exceptions, and metadata that were ignored</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IFEInfo</name>
      <synopsis>The way to another FE</synopsis>
      <struct>
        <component componentID="1">
          <name>IFETYPE</name>
          <synopsis>The EtherType, if it is not 0xED3E</synopsis>
          <optional/>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="2">
          <name>StatId</name>
          <synopsis>Only 0, for there is one IFEStats</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>DSTFE</name>
          <synopsis>Its MAC address</synopsis>
          <typeRef>IEEEMAC</typeRef>
        </component>
        <component componentID="4">
          <name>SRCFE</name>
          <synopsis>Ours; zero is that of the interface that sends</synopsis>
          <typeRef>IEEEMAC</typeRef>
        </component>
        <component componentID="5">
          <name>MetaFilterList</name>
          <synopsis>The metadata that may pass; without it, all</synopsis>
          <optional/>
          <array>
            <typeRef>uint32</typeRef>
          </array>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="18">
      <name>IFE</name>
      <synopsis>Carries packets and their metadata between FEs</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort group="true">
          <name>EgressInGroup</name>
          <synopsis>To be wrapped; the index is a row</synopsis>
          <expectation>
            <frameExpected>
              <ref>PacketAny</ref>
            </frameExpected>
          </expectation>
        </inputPort>
        <inputPort group="true">
          <name>IngressInGroup</name>
          <synopsis>To be unwrapped; the index is a row, if it exists</synopsis>
          <expectation>
            <frameExpected>
              <ref>InterFEFrame</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>OUT1</name>
          <synopsis>Wrapped</synopsis>
          <product>
            <frameProduced>
              <ref>InterFEFrame</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>OUT2</name>
          <synopsis>Unwrapped</synopsis>
          <product>
            <frameProduced>
              <ref>PacketAny</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>EXCEPTIONOUT</name>
          <synopsis>Neither</synopsis>
          <product>
            <frameProduced>
              <ref>PacketAny</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>IFETable</name>
          <synopsis>The other FEs</synopsis>
          <array>
            <typeRef>IFEInfo</typeRef>
          </array>
        </component>
        <component componentID="2" access="read-only">
          <name>IFEStats</name>
          <synopsis>Of the whole LFB</synopsis>
          <typeRef>bstats</typeRef>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
