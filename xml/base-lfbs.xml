<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 6956. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="BaseLFBLibrary">
  <load library="BaseTypeLibrary"/>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="3">
      <name>EtherPHYCop</name>
      <synopsis>
        An interface, whose index is the instance when it is made
      </synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>EtherPHYIn</name>
          <synopsis>To be sent</synopsis>
          <expectation>
            <frameExpected>
              <ref>EthernetAll</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>EtherPHYOut</name>
          <synopsis>Received, less the host's own</synopsis>
          <product>
            <frameProduced>
              <ref>EthernetAll</ref>
            </frameProduced>
            <metadataProduced>
              <ref>PHYPortID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-only">
          <name>PHYPortID</name>
          <synopsis>The instance</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2" access="read-write">
          <name>AdminStatus</name>
          <synopsis>
            Whether the interface is up; a new LFB leaves it as it is
          </synopsis>
          <typeRef>PortStatusType</typeRef>
          <defaultValue>2</defaultValue>
        </component>
        <component componentID="3" access="read-only">
          <name>OperStatus</name>
          <synopsis>Whether it can pass frames</synopsis>
          <typeRef>PortStatusType</typeRef>
        </component>
        <component componentID="4" access="read-write">
          <name>AdminLinkSpeed</name>
          <synopsis>What it offers its peer</synopsis>
          <typeRef>LANSpeedType</typeRef>
          <defaultValue>LAN_SPEED_AUTO</defaultValue>
        </component>
        <component componentID="5" access="read-only">
          <name>OperLinkSpeed</name>
          <synopsis>What it runs at</synopsis>
          <typeRef>LANSpeedType</typeRef>
        </component>
        <component componentID="6" access="read-write">
          <name>AdminDuplexMode</name>
          <synopsis>What it offers its peer</synopsis>
          <typeRef>DuplexType</typeRef>
          <defaultValue>Auto</defaultValue>
        </component>
        <component componentID="7" access="read-only">
          <name>OperDuplexMode</name>
          <synopsis>What it runs at</synopsis>
          <typeRef>DuplexType</typeRef>
        </component>
        <component componentID="8" access="read-only">
          <name>CarrierStatus</name>
          <synopsis>Whether it has a carrier</synopsis>
          <typeRef>boolean</typeRef>
          <defaultValue>false</defaultValue>
        </component>
      </components>
      <capabilities>
        <capability componentID="30">
          <name>SupportedLinkSpeed</name>
          <synopsis>What AdminLinkSpeed may be</synopsis>
          <array>
            <typeRef>LANSpeedType</typeRef>
          </array>
        </capability>
        <capability componentID="31">
          <name>SupportedDuplexMode</name>
          <synopsis>What AdminDuplexMode may be</synopsis>
          <array>
            <typeRef>DuplexType</typeRef>
          </array>
        </capability>
      </capabilities>
      <events baseID="60">
        <event eventID="1">
          <name>PHYPortStatusChanged</name>
          <synopsis>The link has come or gone</synopsis>
          <eventTarget>
            <eventField>OperStatus</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>OperStatus</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="2">
          <name>LinkSpeedChanged</name>
          <synopsis>It has another speed</synopsis>
          <eventTarget>
            <eventField>OperLinkSpeed</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>OperLinkSpeed</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="3">
          <name>DuplexModeChanged</name>
          <synopsis>It has another duplex</synopsis>
          <eventTarget>
            <eventField>OperDuplexMode</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>OperDuplexMode</eventField>
            </eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
    <LFBClassDef LFBClassID="4">
      <name>EtherMACIn</name>
      <synopsis>Takes the frames that are for this port</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>EtherPktsIn</name>
          <synopsis>Received</synopsis>
          <expectation>
            <frameExpected>
              <ref>EthernetAll</ref>
            </frameExpected>
            <metadataExpected>
              <ref>PHYPortID</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>NormalPathOut</name>
          <synopsis>Those that are for us</synopsis>
          <product>
            <frameProduced>
              <ref>EthernetAll</ref>
            </frameProduced>
            <metadataProduced>
              <ref>PHYPortID</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>L2BridgingPathOut</name>
          <synopsis>A copy of each, if that is enabled</synopsis>
          <product>
            <frameProduced>
              <ref>EthernetAll</ref>
            </frameProduced>
            <metadataProduced>
              <ref>PHYPortID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>AdminStatus</name>
          <synopsis>While it is Down, frames are left to Linux</synopsis>
          <typeRef>PortStatusType</typeRef>
          <defaultValue>2</defaultValue>
        </component>
        <component componentID="2" access="read-write">
          <name>LocalMACAddresses</name>
          <synopsis>Ours; without any, the interface's own</synopsis>
          <array>
            <typeRef>IEEEMAC</typeRef>
          </array>
        </component>
        <component componentID="3" access="read-write">
          <name>L2BridgingPathEnable</name>
          <synopsis>Use L2BridgingPathOut too</synopsis>
          <typeRef>boolean</typeRef>
          <defaultValue>false</defaultValue>
        </component>
        <component componentID="4" access="read-write">
          <name>PromiscuousMode</name>
          <synopsis>Take frames for any address</synopsis>
          <typeRef>boolean</typeRef>
          <defaultValue>false</defaultValue>
        </component>
        <component componentID="5" access="read-write">
          <name>TxFlowControl</name>
          <synopsis>The interface sends PAUSE frames</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
          <defaultValue>false</defaultValue>
        </component>
        <component componentID="6" access="read-write">
          <name>RxFlowControl</name>
          <synopsis>The interface obeys them</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
          <defaultValue>false</defaultValue>
        </component>
        <component componentID="7" access="read-reset">
          <name>MACInStats</name>
          <synopsis>The frames</synopsis>
          <optional/>
          <typeRef>MACInStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="5">
      <name>EtherClassifier</name>
      <synopsis>Takes the frame off, and sorts by port, VLAN and type</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>EtherPktsIn</name>
          <synopsis>Frames</synopsis>
          <expectation>
            <frameExpected>
              <ref>EthernetAll</ref>
            </frameExpected>
            <metadataExpected>
              <ref>PHYPortID</ref>
              <ref dependency="optional" defaultValue="0">LogicalPortID</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort group="true">
          <name>ClassifyOut</name>
          <synopsis>By the row's LFBOutputSelectIndex</synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
            <metadataProduced>
              <ref>PHYPortID</ref>
              <ref>SrcMAC</ref>
              <ref>DstMAC</ref>
              <ref>EtherType</ref>
              <ref availability="conditional">VlanID</ref>
              <ref availability="conditional">VlanPriority</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>
            Whole frames; without a link, they are left to Linux
          </synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>EtherDispatchTable</name>
          <synopsis>The second lookup</synopsis>
          <typeRef>EtherDispatchTableType</typeRef>
        </component>
        <component componentID="2" access="read-write">
          <name>VlanInputTable</name>
          <synopsis>The first lookup</synopsis>
          <typeRef>VlanInputTableType</typeRef>
        </component>
        <component componentID="3" access="read-reset">
          <name>EtherClassifyStats</name>
          <synopsis>The first 32 types that have matched</synopsis>
          <optional/>
          <typeRef>EtherClassifyStatsTableType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="6">
      <name>EtherEncap</name>
      <synopsis>Puts a packet into a frame</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>EncapIn</name>
          <synopsis>With a next hop</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv4</ref>
              <ref>IPv6</ref>
            </frameExpected>
            <metadataExpected>
              <ref>MediaEncapInfoIndex</ref>
              <ref dependency="optional" defaultValue="0">VlanPriority</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>SuccessOut</name>
          <synopsis>Frames</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4</ref>
              <ref>IPv6</ref>
            </frameProduced>
            <metadataProduced>
              <ref>L2PortID</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the sender gets an ICMP error</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4</ref>
              <ref>IPv6</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
              <ref>MediaEncapInfoIndex</ref>
              <ref availability="conditional">VlanPriority</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>EncapTable</name>
          <synopsis>The headers</synopsis>
          <typeRef>EncapTableType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="7">
      <name>EtherMACOut</name>
      <synopsis>Passes frames to a port</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>EtherPktsIn</name>
          <synopsis>Frames</synopsis>
          <expectation>
            <frameExpected>
              <ref>EthernetAll</ref>
            </frameExpected>
            <metadataExpected>
              <ref>PHYPortID</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>EtherPktsOut</name>
          <synopsis>To an EtherPHYCop</synopsis>
          <product>
            <frameProduced>
              <ref>EthernetAll</ref>
            </frameProduced>
            <metadataProduced>
              <ref>PHYPortID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>AdminStatus</name>
          <synopsis>That of the port's EtherMACIn</synopsis>
          <alias>PortStatusType</alias>
        </component>
        <component componentID="2" access="read-write">
          <name>MTU</name>
          <synopsis>That of the interface that it leads to</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3" access="read-write">
          <name>TxFlowControl</name>
          <synopsis>As in EtherMACIn</synopsis>
          <optional/>
          <alias>boolean</alias>
        </component>
        <component componentID="4" access="read-write">
          <name>RxFlowControl</name>
          <synopsis>As in EtherMACIn</synopsis>
          <optional/>
          <alias>boolean</alias>
        </component>
        <component componentID="5" access="read-reset">
          <name>MACOutStats</name>
          <synopsis>The frames</synopsis>
          <optional/>
          <typeRef>MACOutStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="8">
      <name>IPv4Validator</name>
      <synopsis>Checks IPv4 headers</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>ValidatePktsIn</name>
          <synopsis>Packets without their frames</synopsis>
          <expectation>
            <frameExpected>
              <ref>Arbitrary</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>IPv4UnicastOut</name>
          <synopsis>To be routed</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>IPv4MulticastOut</name>
          <synopsis>For a group</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Multicast</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the FE does as a router does</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>FailOut</name>
          <synopsis>Not valid</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ValidateErrorID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>IPv4ValidatorStats</name>
          <synopsis>They can be set only to zeros</synopsis>
          <optional/>
          <typeRef>IPv4ValidatorStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="9">
      <name>IPv6Validator</name>
      <synopsis>Checks IPv6 headers</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>ValidatePktsIn</name>
          <synopsis>Packets without their frames</synopsis>
          <expectation>
            <frameExpected>
              <ref>Arbitrary</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>IPv6UnicastOut</name>
          <synopsis>To be routed</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6Unicast</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>IPv6MulticastOut</name>
          <synopsis>For a group</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6Multicast</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the FE does as a router does</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>FailOut</name>
          <synopsis>Not valid</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ValidateErrorID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>IPv6ValidatorStats</name>
          <synopsis>They can be set only to zeros</synopsis>
          <optional/>
          <typeRef>IPv6ValidatorStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="10">
      <name>IPv4UcastLPM</name>
      <synopsis>Finds the longest prefix</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>To be routed</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv4Unicast</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>NormalOut</name>
          <synopsis>With a route</synopsis>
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
          <name>ECMPOut</name>
          <synopsis>With a route that has the ECMPFlag</synopsis>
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
          <name>ExceptionOut</name>
          <synopsis>Without a link, the sender gets an ICMP error</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>IPv4PrefixTable</name>
          <synopsis>The routes</synopsis>
          <typeRef>IPv4PrefixTableType</typeRef>
        </component>
        <component componentID="2" access="read-reset">
          <name>IPv4UcastLPMStats</name>
          <synopsis>The lookups</synopsis>
          <optional/>
          <typeRef>IPv4UcastLPMStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="11">
      <name>IPv6UcastLPM</name>
      <synopsis>Finds the longest prefix</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>To be routed</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv6Unicast</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>NormalOut</name>
          <synopsis>With a route</synopsis>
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
          <name>ECMPOut</name>
          <synopsis>With a route that has the ECMPFlag</synopsis>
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
          <name>IPv6PrefixTable</name>
          <synopsis>The routes</synopsis>
          <typeRef>IPv6PrefixTableType</typeRef>
        </component>
        <component componentID="2" access="read-reset">
          <name>IPv6UcastLPMStats</name>
          <synopsis>The lookups</synopsis>
          <optional/>
          <typeRef>IPv6UcastLPMStatsType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="12">
      <name>IPv4NextHop</name>
      <synopsis>Applies a next hop, and takes one from the TTL</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>With a route</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv4Unicast</ref>
            </frameExpected>
            <metadataExpected>
              <ref>HopSelector</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort group="true">
          <name>SuccessOut</name>
          <synopsis>By the row's LFBOutputSelectIndex</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>L3PortID</ref>
              <ref>NextHopIPv4Addr</ref>
              <ref availability="conditional">MediaEncapInfoIndex</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the FE does as a router does</synopsis>
          <product>
            <frameProduced>
              <ref>IPv4Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>IPv4NextHopTable</name>
          <synopsis>The next hops</synopsis>
          <typeRef>IPv4NextHopTableType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="13">
      <name>IPv6NextHop</name>
      <synopsis>Applies a next hop, and takes one from the hop limit</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>With a route</synopsis>
          <expectation>
            <frameExpected>
              <ref>IPv6Unicast</ref>
            </frameExpected>
            <metadataExpected>
              <ref>HopSelector</ref>
            </metadataExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort group="true">
          <name>SuccessOut</name>
          <synopsis>By the row's LFBOutputSelectIndex</synopsis>
          <product>
            <frameProduced>
              <ref>IPv6Unicast</ref>
            </frameProduced>
            <metadataProduced>
              <ref>L3PortID</ref>
              <ref>NextHopIPv6Addr</ref>
              <ref availability="conditional">MediaEncapInfoIndex</ref>
            </metadataProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Without a link, the FE does as a router does</synopsis>
          <product>
            <frameProduced>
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
          <name>IPv6NextHopTable</name>
          <synopsis>The next hops</synopsis>
          <typeRef>IPv6NextHopTableType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="14">
      <name>RedirectIn</name>
      <synopsis>Packets from the CE</synopsis>
      <version>1.0</version>
      <outputPorts>
        <outputPort group="true">
          <name>PktsOut</name>
          <synopsis>By their RedirectIndex</synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>NumPacketsReceived</name>
          <synopsis>It can be set only to 0</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="15">
      <name>RedirectOut</name>
      <synopsis>Packets for the CE</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>With all their metadata</synopsis>
          <expectation>
            <frameExpected>
              <ref>Arbitrary</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>NumPacketsSent</name>
          <synopsis>It can be set only to 0</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="16">
      <name>BasicMetadataDispatch</name>
      <synopsis>Sorts by one metadatum</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort>
          <name>PktsIn</name>
          <synopsis>Anything</synopsis>
          <expectation>
            <frameExpected>
              <ref>Arbitrary</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort group="true">
          <name>PktsOut</name>
          <synopsis>By the row's OutputIndex</synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
          </product>
        </outputPort>
        <outputPort>
          <name>ExceptionOut</name>
          <synopsis>Those that no row matches</synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
            <metadataProduced>
              <ref>ExceptionID</ref>
            </metadataProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>MetadataID</name>
          <synopsis>One of at most 32 bits</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2" access="read-write">
          <name>MetadataDispatchTable</name>
          <synopsis>Its values</synopsis>
          <typeRef>MetadataDispatchTableType</typeRef>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="17">
      <name>GenericScheduler</name>
      <synopsis>Shares a full link between queues</synopsis>
      <version>1.0</version>
      <inputPorts>
        <inputPort group="true">
          <name>PktsIn</name>
          <synopsis>A queue for each index</synopsis>
          <expectation>
            <frameExpected>
              <ref>Arbitrary</ref>
            </frameExpected>
          </expectation>
        </inputPort>
      </inputPorts>
      <outputPorts>
        <outputPort>
          <name>PktsOut</name>
          <synopsis>Towards a port</synopsis>
          <product>
            <frameProduced>
              <ref>Arbitrary</ref>
            </frameProduced>
          </product>
        </outputPort>
      </outputPorts>
      <components>
        <component componentID="1" access="read-write">
          <name>SchedulingDiscipline</name>
          <synopsis>There is one</synopsis>
          <typeRef>SchdDisciplineType</typeRef>
          <defaultValue>1</defaultValue>
        </component>
        <component componentID="2" access="read-only">
          <name>QueueStats</name>
          <synopsis>What waits</synopsis>
          <optional/>
          <typeRef>QueueStatsTableType</typeRef>
        </component>
      </components>
      <capabilities>
        <capability componentID="30">
          <name>QueueLenLimit</name>
          <synopsis>The packets that a queue holds</synopsis>
          <typeRef>uint32</typeRef>
        </capability>
      </capabilities>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
