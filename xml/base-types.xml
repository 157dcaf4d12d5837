<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 6956. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="BaseTypeLibrary">
  <frameDefs>
    <frameDef>
      <name>EthernetAll</name>
      <synopsis>Any Ethernet frame</synopsis>
    </frameDef>
    <frameDef>
      <name>EthernetII</name>
      <synopsis>One that has an EtherType</synopsis>
    </frameDef>
    <frameDef>
      <name>ARP</name>
      <synopsis>An ARP packet</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv4</name>
      <synopsis>An IPv4 packet</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv6</name>
      <synopsis>An IPv6 packet</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv4Unicast</name>
      <synopsis>IPv4 for one host</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv4Multicast</name>
      <synopsis>IPv4 for a group</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv6Unicast</name>
      <synopsis>IPv6 for one host</synopsis>
    </frameDef>
    <frameDef>
      <name>IPv6Multicast</name>
      <synopsis>IPv6 for a group</synopsis>
    </frameDef>
    <frameDef>
      <name>Arbitrary</name>
      <synopsis>Anything</synopsis>
    </frameDef>
  </frameDefs>
  <dataTypeDefs>
    <dataTypeDef>
      <name>IPv4Addr</name>
      <synopsis>In network order</synopsis>
      <typeRef>byte[4]</typeRef>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6Addr</name>
      <synopsis>In network order</synopsis>
      <typeRef>byte[16]</typeRef>
    </dataTypeDef>
    <dataTypeDef>
      <name>IEEEMAC</name>
      <synopsis>A MAC address</synopsis>
      <typeRef>byte[6]</typeRef>
    </dataTypeDef>
    <dataTypeDef>
      <name>LANSpeedType</name>
      <synopsis>A link's speed</synopsis>
      <atomic>
        <baseType>uint32</baseType>
        <specialValues>
          <specialValue value="0">
            <name>LAN_SPEED_NONE</name>
            <synopsis>No link, or not known</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>LAN_SPEED_10M</name>
            <synopsis>10 Mbit/s</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>LAN_SPEED_100M</name>
            <synopsis>100 Mbit/s</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>LAN_SPEED_1G</name>
            <synopsis>1 Gbit/s</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>LAN_SPEED_10G</name>
            <synopsis>10 Gbit/s</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>LAN_SPEED_40G</name>
            <synopsis>40 Gbit/s</synopsis>
          </specialValue>
          <specialValue value="6">
            <name>LAN_SPEED_100G</name>
            <synopsis>100 Gbit/s</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>LAN_SPEED_400G</name>
            <synopsis>400 Gbit/s</synopsis>
          </specialValue>
          <specialValue value="8">
            <name>LAN_SPEED_1T</name>
            <synopsis>1 Tbit/s</synopsis>
          </specialValue>
          <specialValue value="9">
            <name>LAN_SPEED_OTHER</name>
            <synopsis>One that has no value here</synopsis>
          </specialValue>
          <specialValue value="10">
            <name>LAN_SPEED_AUTO</name>
            <synopsis>Negotiated</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>DuplexType</name>
      <synopsis>A link's duplex</synopsis>
      <atomic>
        <baseType>uint32</baseType>
        <specialValues>
          <specialValue value="1">
            <name>Auto</name>
            <synopsis>Negotiated, or not known</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>HalfDuplex</name>
            <synopsis>One way at a time</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>FullDuplex</name>
            <synopsis>Both ways at once</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>PortStatusType</name>
      <synopsis>A port's state</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>Disabled</name>
            <synopsis>Its interface is gone</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>Up</name>
            <synopsis>On</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>Down</name>
            <synopsis>Off</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>MACInStatsType</name>
      <synopsis>Frames that came in</synopsis>
      <struct>
        <component componentID="1">
          <name>NumPacketsReceived</name>
          <synopsis>All</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>NumPacketsDropped</name>
          <synopsis>Those that went no further in the graph</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>MACOutStatsType</name>
      <synopsis>Frames to be sent</synopsis>
      <struct>
        <component componentID="1">
          <name>NumPacketsTransmitted</name>
          <synopsis>Those that were passed on</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>NumPacketsDropped</name>
          <synopsis>The others</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>EtherDispatchEntryType</name>
      <synopsis>Where a type goes; the port and type are unique</synopsis>
      <struct>
        <component componentID="1">
          <name>LogicalPortID</name>
          <synopsis>From VlanInputTable</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>EtherType</name>
          <synopsis>From 0x0600 on</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="3">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="4">
          <name>LFBOutputSelectIndex</name>
          <synopsis>An index of ClassifyOut</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>EtherDispatchTableType</name>
      <synopsis>Where each type goes</synopsis>
      <array>
        <typeRef>EtherDispatchEntryType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>VlanIDType</name>
      <synopsis>A VLAN; 0 is none</synopsis>
      <atomic>
        <baseType>uint16</baseType>
        <rangeRestriction>
          <allowedRange min="0" max="4095"/>
        </rangeRestriction>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>VlanPriorityType</name>
      <synopsis>A tag's priority</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <rangeRestriction>
          <allowedRange min="0" max="7"/>
        </rangeRestriction>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>VlanInputTableEntryType</name>
      <synopsis>A logical port; the port and VLAN are unique</synopsis>
      <struct>
        <component componentID="1">
          <name>IncomingPortID</name>
          <synopsis>The LogicalPortID, or else the PHYPortID</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>VlanID</name>
          <synopsis>0 for frames without a tag</synopsis>
          <typeRef>VlanIDType</typeRef>
        </component>
        <component componentID="3">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="4">
          <name>LogicalPortID</name>
          <synopsis>Given to the packet</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>VlanInputTableType</name>
      <synopsis>The logical ports</synopsis>
      <array>
        <typeRef>VlanInputTableEntryType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>EtherClassifyStatsType</name>
      <synopsis>The packets of one type</synopsis>
      <struct>
        <component componentID="1">
          <name>EtherType</name>
          <synopsis>The type</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="2">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="3">
          <name>PacketsNum</name>
          <synopsis>How many have matched</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>EtherClassifyStatsTableType</name>
      <synopsis>Packets by type</synopsis>
      <array>
        <typeRef>EtherClassifyStatsType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4ValidatorStatsType</name>
      <synopsis>Bad packets</synopsis>
      <struct>
        <component componentID="1">
          <name>badHeaderPkts</name>
          <synopsis>For size, version, header length or addresses</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>badTotalLengthPkts</name>
          <synopsis>For the total length</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>badTTLPkts</name>
          <synopsis>For a TTL of 0 or 1</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="4">
          <name>badChecksumPkts</name>
          <synopsis>For the checksum</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6ValidatorStatsType</name>
      <synopsis>Bad packets</synopsis>
      <struct>
        <component componentID="1">
          <name>badHeaderPkts</name>
          <synopsis>For version or addresses</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>badTotalLengthPkts</name>
          <synopsis>For being cut short</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>badHopLimitPkts</name>
          <synopsis>For a hop limit of 0 or 1</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4PrefixInfoType</name>
      <synopsis>A route; no two have the same prefix</synopsis>
      <struct>
        <component componentID="1">
          <name>IPv4Address</name>
          <synopsis>With no bit set beyond the length</synopsis>
          <typeRef>IPv4Addr</typeRef>
        </component>
        <component componentID="2">
          <name>Prefixlen</name>
          <synopsis>In bits</synopsis>
          <atomic>
            <baseType>uchar</baseType>
            <rangeRestriction>
              <allowedRange min="0" max="32"/>
            </rangeRestriction>
          </atomic>
        </component>
        <component componentID="3">
          <name>ECMPFlag</name>
          <synopsis>Which way its packets leave</synopsis>
          <atomic>
            <baseType>boolean</baseType>
            <specialValues>
              <specialValue value="false">
                <name>False</name>
                <synopsis>By NormalOut</synopsis>
              </specialValue>
              <specialValue value="true">
                <name>True</name>
                <synopsis>By ECMPOut</synopsis>
              </specialValue>
            </specialValues>
          </atomic>
        </component>
        <component componentID="4">
          <name>DefaultRouteFlag</name>
          <synopsis>Marks the default route</synopsis>
          <atomic>
            <baseType>boolean</baseType>
            <specialValues>
              <specialValue value="false">
                <name>False</name>
                <synopsis>Any route</synopsis>
              </specialValue>
              <specialValue value="true">
                <name>True</name>
                <synopsis>One of length 0</synopsis>
              </specialValue>
            </specialValues>
          </atomic>
        </component>
        <component componentID="5">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="6">
          <name>HopSelector</name>
          <synopsis>Given to its packets</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4PrefixTableType</name>
      <synopsis>Routes</synopsis>
      <array>
        <typeRef>IPv4PrefixInfoType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4UcastLPMStatsType</name>
      <synopsis>Lookups</synopsis>
      <struct>
        <component componentID="1">
          <name>InRcvdPkts</name>
          <synopsis>All packets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>FwdPkts</name>
          <synopsis>Those that found a route</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>NoRoutePkts</name>
          <synopsis>Those that found none</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4NextHopInfoType</name>
      <synopsis>A next hop</synopsis>
      <struct>
        <component componentID="1">
          <name>L3PortID</name>
          <synopsis>Given to its packets</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>MTU</name>
          <synopsis>
            The largest IP packet; 0 leaves that to the interface
          </synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>NextHopIPAddr</name>
          <synopsis>The neighbour; zero for the packet's destination</synopsis>
          <typeRef>IPv4Addr</typeRef>
        </component>
        <component componentID="4">
          <name>MediaEncapInfoIndex</name>
          <synopsis>A row of EncapTable</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5">
          <name>LFBOutputSelectIndex</name>
          <synopsis>An index of SuccessOut</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv4NextHopTableType</name>
      <synopsis>Next hops, by hop selector</synopsis>
      <array>
        <typeRef>IPv4NextHopInfoType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6PrefixInfoType</name>
      <synopsis>A route; no two have the same prefix</synopsis>
      <struct>
        <component componentID="1">
          <name>IPv6Address</name>
          <synopsis>With no bit set beyond the length</synopsis>
          <typeRef>IPv6Addr</typeRef>
        </component>
        <component componentID="2">
          <name>Prefixlen</name>
          <synopsis>In bits</synopsis>
          <atomic>
            <baseType>uchar</baseType>
            <rangeRestriction>
              <allowedRange min="0" max="128"/>
            </rangeRestriction>
          </atomic>
        </component>
        <component componentID="3">
          <name>ECMPFlag</name>
          <synopsis>Which way its packets leave</synopsis>
          <atomic>
            <baseType>boolean</baseType>
            <specialValues>
              <specialValue value="false">
                <name>False</name>
                <synopsis>By NormalOut</synopsis>
              </specialValue>
              <specialValue value="true">
                <name>True</name>
                <synopsis>By ECMPOut</synopsis>
              </specialValue>
            </specialValues>
          </atomic>
        </component>
        <component componentID="4">
          <name>DefaultRouteFlag</name>
          <synopsis>Marks the default route</synopsis>
          <atomic>
            <baseType>boolean</baseType>
            <specialValues>
              <specialValue value="false">
                <name>False</name>
                <synopsis>Any route</synopsis>
              </specialValue>
              <specialValue value="true">
                <name>True</name>
                <synopsis>One of length 0</synopsis>
              </specialValue>
            </specialValues>
          </atomic>
        </component>
        <component componentID="5">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="6">
          <name>HopSelector</name>
          <synopsis>Given to its packets</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6PrefixTableType</name>
      <synopsis>Routes</synopsis>
      <array>
        <typeRef>IPv6PrefixInfoType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6UcastLPMStatsType</name>
      <synopsis>Lookups</synopsis>
      <struct>
        <component componentID="1">
          <name>InRcvdPkts</name>
          <synopsis>All packets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>FwdPkts</name>
          <synopsis>Those that found a route</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>NoRoutePkts</name>
          <synopsis>Those that found none</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6NextHopInfoType</name>
      <synopsis>A next hop</synopsis>
      <struct>
        <component componentID="1">
          <name>L3PortID</name>
          <synopsis>Given to its packets</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>MTU</name>
          <synopsis>
            The largest IP packet; 0 leaves that to the interface
          </synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>NextHopIPAddr</name>
          <synopsis>The neighbour; zero for the packet's destination</synopsis>
          <typeRef>IPv6Addr</typeRef>
        </component>
        <component componentID="4">
          <name>MediaEncapInfoIndex</name>
          <synopsis>A row of EncapTable</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5">
          <name>LFBOutputSelectIndex</name>
          <synopsis>An index of SuccessOut</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>IPv6NextHopTableType</name>
      <synopsis>Next hops, by hop selector</synopsis>
      <array>
        <typeRef>IPv6NextHopInfoType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>EncapTableEntryType</name>
      <synopsis>An Ethernet header</synopsis>
      <struct>
        <component componentID="1">
          <name>DstMac</name>
          <synopsis>Zero follows the kernel's neighbour table</synopsis>
          <typeRef>IEEEMAC</typeRef>
        </component>
        <component componentID="2">
          <name>SrcMac</name>
          <synopsis>Zero is that of the interface that sends</synopsis>
          <typeRef>IEEEMAC</typeRef>
        </component>
        <component componentID="3">
          <name>VlanID</name>
          <synopsis>For the tag</synopsis>
          <typeRef>VlanIDType</typeRef>
        </component>
        <component componentID="4">
          <name>Reserved</name>
          <synopsis>Always 0</synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="5">
          <name>L2PortID</name>
          <synopsis>Given to the frame</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>EncapTableType</name>
      <synopsis>Headers, by MediaEncapInfoIndex</synopsis>
      <array>
        <typeRef>EncapTableEntryType</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>MetadataDispatchType</name>
      <synopsis>Where a value goes</synopsis>
      <struct>
        <component componentID="1">
          <name>MetadataValue</name>
          <synopsis>The value</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>OutputIndex</name>
          <synopsis>An index of PktsOut</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>MetadataDispatchTableType</name>
      <synopsis>Where each value goes</synopsis>
      <array>
        <typeRef>MetadataDispatchType</typeRef>
        <contentKey contentKeyID="1">
          <contentKeyField>MetadataValue</contentKeyField>
        </contentKey>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>SchdDisciplineType</name>
      <synopsis>How queues are served</synopsis>
      <atomic>
        <baseType>uint32</baseType>
        <specialValues>
          <specialValue value="1">
            <name>RR</name>
            <synopsis>A packet from each in turn</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>QueueStatsType</name>
      <synopsis>What waits in a queue</synopsis>
      <struct>
        <component componentID="1">
          <name>QueueID</name>
          <synopsis>Its index of PktsIn</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>QueueDepthInPackets</name>
          <synopsis>The packets</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>QueueDepthInBytes</name>
          <synopsis>Their bytes</synopsis>
          <typeRef>uint32</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>QueueStatsTableType</name>
      <synopsis>The queues that are linked</synopsis>
      <array>
        <typeRef>QueueStatsType</typeRef>
      </array>
    </dataTypeDef>
  </dataTypeDefs>
  <metadataDefs>
    <metadataDef>
      <name>PHYPortID</name>
      <synopsis>The EtherPHYCop that received it</synopsis>
      <metadataID>1</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>SrcMAC</name>
      <synopsis>Of the frame that it came in</synopsis>
      <metadataID>2</metadataID>
      <typeRef>IEEEMAC</typeRef>
    </metadataDef>
    <metadataDef>
      <name>DstMAC</name>
      <synopsis>Of the frame that it came in</synopsis>
      <metadataID>3</metadataID>
      <typeRef>IEEEMAC</typeRef>
    </metadataDef>
    <metadataDef>
      <name>LogicalPortID</name>
      <synopsis>From VlanInputTable</synopsis>
      <metadataID>4</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>EtherType</name>
      <synopsis>Of the frame that it came in</synopsis>
      <metadataID>5</metadataID>
      <typeRef>uint16</typeRef>
    </metadataDef>
    <metadataDef>
      <name>VlanID</name>
      <synopsis>From its tag</synopsis>
      <metadataID>6</metadataID>
      <typeRef>VlanIDType</typeRef>
    </metadataDef>
    <metadataDef>
      <name>VlanPriority</name>
      <synopsis>From its tag</synopsis>
      <metadataID>7</metadataID>
      <typeRef>VlanPriorityType</typeRef>
    </metadataDef>
    <metadataDef>
      <name>NextHopIPv4Addr</name>
      <synopsis>The neighbour that it is for</synopsis>
      <metadataID>8</metadataID>
      <typeRef>IPv4Addr</typeRef>
    </metadataDef>
    <metadataDef>
      <name>NextHopIPv6Addr</name>
      <synopsis>The neighbour that it is for</synopsis>
      <metadataID>9</metadataID>
      <typeRef>IPv6Addr</typeRef>
    </metadataDef>
    <metadataDef>
      <name>HopSelector</name>
      <synopsis>From its route</synopsis>
      <metadataID>10</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>ExceptionID</name>
      <synopsis>Why it needs more than forwarding</synopsis>
      <metadataID>11</metadataID>
      <atomic>
        <baseType>uint32</baseType>
        <specialValues>
          <specialValue value="0">
            <name>AnyUnrecognizedExceptionCase</name>
            <synopsis>None of the others</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>ClassifyNoMatching</name>
            <synopsis>No row for its VLAN or type</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>MediaEncapInfoIndexInvalid</name>
            <synopsis>It has no such index</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>EncapTableLookupFailed</name>
            <synopsis>No row has its index</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>BadTTL</name>
            <synopsis>Its TTL runs out here</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>IPv4HeaderLengthMismatch</name>
            <synopsis>It has options</synopsis>
          </specialValue>
          <specialValue value="6">
            <name>RouterAlertOptions</name>
            <synopsis>One of them is Router Alert</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>IPv6HopLimitZero</name>
            <synopsis>Its hop limit runs out here</synopsis>
          </specialValue>
          <specialValue value="8">
            <name>IPv6NextHeaderHBH</name>
            <synopsis>It has Hop-by-Hop Options</synopsis>
          </specialValue>
          <specialValue value="9">
            <name>SrcAddressException</name>
            <synopsis>Its source is unspecified or link-local</synopsis>
          </specialValue>
          <specialValue value="10">
            <name>DstAddressException</name>
            <synopsis>It is a broadcast, or for its link only</synopsis>
          </specialValue>
          <specialValue value="11">
            <name>LPMLookupFailed</name>
            <synopsis>No route</synopsis>
          </specialValue>
          <specialValue value="12">
            <name>HopSelectorInvalid</name>
            <synopsis>It has no hop selector</synopsis>
          </specialValue>
          <specialValue value="13">
            <name>NextHopLookupFailed</name>
            <synopsis>No next hop, or none that works</synopsis>
          </specialValue>
          <specialValue value="14">
            <name>FragRequired</name>
            <synopsis>It exceeds the MTU</synopsis>
          </specialValue>
          <specialValue value="15">
            <name>MetadataNoMatching</name>
            <synopsis>No row has its value</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </metadataDef>
    <metadataDef>
      <name>ValidateErrorID</name>
      <synopsis>Why it is not valid</synopsis>
      <metadataID>12</metadataID>
      <atomic>
        <baseType>uint32</baseType>
        <specialValues>
          <specialValue value="0">
            <name>AnyUnrecognizedValidateErrorCase</name>
            <synopsis>None of the others</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>InvalidIPv4PacketSize</name>
            <synopsis>Shorter than a header</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>NotIPv4Packet</name>
            <synopsis>Another version</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>InvalidIPv4HeaderLengthSize</name>
            <synopsis>Under five words, or beyond the packet</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>InvalidIPv4LengthFieldSize</name>
            <synopsis>Under the header, or beyond the packet</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>InvalidIPv4Checksum</name>
            <synopsis>A wrong checksum</synopsis>
          </specialValue>
          <specialValue value="6">
            <name>InvalidIPv4SrcAddr</name>
            <synopsis>No host has its source</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>InvalidIPv4DstAddr</name>
            <synopsis>No host has its destination</synopsis>
          </specialValue>
          <specialValue value="8">
            <name>InvalidIPv6PacketSize</name>
            <synopsis>Shorter than a header, or than it says</synopsis>
          </specialValue>
          <specialValue value="9">
            <name>NotIPv6Packet</name>
            <synopsis>Another version</synopsis>
          </specialValue>
          <specialValue value="10">
            <name>InvalidIPv6SrcAddr</name>
            <synopsis>No host has its source</synopsis>
          </specialValue>
          <specialValue value="11">
            <name>InvalidIPv6DstAddr</name>
            <synopsis>No host has its destination</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </metadataDef>
    <metadataDef>
      <name>L3PortID</name>
      <synopsis>From its next hop</synopsis>
      <metadataID>13</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>RedirectIndex</name>
      <synopsis>The CE's choice of RedirectIn's output</synopsis>
      <metadataID>14</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>MediaEncapInfoIndex</name>
      <synopsis>From its next hop</synopsis>
      <metadataID>15</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
    <metadataDef>
      <name>L2PortID</name>
      <synopsis>
        From EncapTable. The RFC gives it no number; this is a private one.
      </synopsis>
      <metadataID>2147483649</metadataID>
      <typeRef>uint32</typeRef>
    </metadataDef>
  </metadataDefs>
</LFBLibrary>
