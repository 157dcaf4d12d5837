<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- Append only: never renumber or remove. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="Ext-BFD">
  <dataTypeDefs>
    <dataTypeDef>
      <name>InetAddress</name>
      <synopsis>4 bytes of IPv4 or 16 of IPv6</synopsis>
      <typeRef>octetstring[16]</typeRef>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDInterval</name>
      <synopsis>Microseconds between packets</synopsis>
      <atomic>
        <baseType>uint32</baseType>
        <rangeRestriction>
          <allowedRange min="1000" max="4294967295"/>
        </rangeRestriction>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDMultiplier</name>
      <synopsis>A number of packets</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <rangeRestriction>
          <allowedRange min="1" max="255"/>
        </rangeRestriction>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDState</name>
      <synopsis>A session state, numbered as in RFC 5880</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>admin-down</name>
            <synopsis>Turned off</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>down</name>
            <synopsis>The peer is not heard</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>init</name>
            <synopsis>The peer is heard</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>up</name>
            <synopsis>Both ends hear each other</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>failing</name>
            <synopsis>Version 0 waits for the peer to go down too</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDDiag</name>
      <synopsis>Why a session left Up, numbered as in RFC 5880</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <rangeRestriction>
          <allowedRange min="0" max="31"/>
        </rangeRestriction>
        <specialValues>
          <specialValue value="0">
            <name>none</name>
            <synopsis>No fault</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>detection-time-expired</name>
            <synopsis>The peer fell silent</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>echo-failed</name>
            <synopsis>Echo packets did not return</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>neighbor-down</name>
            <synopsis>The peer said so</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>forwarding-reset</name>
            <synopsis>The forwarding plane was reset</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>path-down</name>
            <synopsis>The path failed</synopsis>
          </specialValue>
          <specialValue value="6">
            <name>concatenated-path-down</name>
            <synopsis>A path beyond this one failed</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>admin-down</name>
            <synopsis>Turned off</synopsis>
          </specialValue>
          <specialValue value="8">
            <name>reverse-concatenated-path-down</name>
            <synopsis>A path beyond this one failed in reverse</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDKind</name>
      <synopsis>What a session runs over</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>single-hop</name>
            <synopsis>RFC 5881</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>multihop</name>
            <synopsis>RFC 5883</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>echo-only</name>
            <synopsis>RFC 9747</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>seamless</name>
            <synopsis>RFC 7880</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>micro</name>
            <synopsis>RFC 7130</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDAuth</name>
      <synopsis>An Auth Type, numbered as in RFC 5880</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>none</name>
            <synopsis>In the clear</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>simple</name>
            <synopsis>A password</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>keyed-md5</name>
            <synopsis>MD5</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>meticulous-md5</name>
            <synopsis>MD5, counting every packet</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>keyed-sha1</name>
            <synopsis>SHA-1</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>meticulous-sha1</name>
            <synopsis>SHA-1, counting every packet</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDReason</name>
      <synopsis>Why a session is not Up</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="1">
            <name>admin-down</name>
            <synopsis>It is turned off, or all of BFD is</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>no-interface</name>
            <synopsis>
              Its interface or VRF does not exist, or the one is not in the
              other
            </synopsis>
          </specialValue>
          <specialValue value="3">
            <name>interface-down</name>
            <synopsis>Its interface is down</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>no-local-address</name>
            <synopsis>There is no usable source address</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>no-route</name>
            <synopsis>
              There is no route, or none on the link for a single hop
            </synopsis>
          </specialValue>
          <specialValue value="6">
            <name>too-big</name>
            <synopsis>The padded packet exceeds the MTU</synopsis>
          </specialValue>
          <specialValue value="7">
            <name>cannot-send</name>
            <synopsis>The stack refuses our packets</synopsis>
          </specialValue>
          <specialValue value="8">
            <name>damped</name>
            <synopsis>It is held Down after repeated failures</synopsis>
          </specialValue>
          <specialValue value="9">
            <name>wrong-ttl</name>
            <synopsis>Packets come, with too low a TTL</synopsis>
          </specialValue>
          <specialValue value="10">
            <name>wrong-path</name>
            <synopsis>Packets come, by another interface, VRF or port</synopsis>
          </specialValue>
          <specialValue value="11">
            <name>auth-mismatch</name>
            <synopsis>Packets come, and fail authentication</synopsis>
          </specialValue>
          <specialValue value="12">
            <name>nothing-heard</name>
            <synopsis>No packet comes</synopsis>
          </specialValue>
          <specialValue value="13">
            <name>peer-admin-down</name>
            <synopsis>The peer is turned off</synopsis>
          </specialValue>
          <specialValue value="14">
            <name>peer-not-hearing</name>
            <synopsis>We hear the peer, and it does not answer us</synopsis>
          </specialValue>
          <specialValue value="15">
            <name>wrong-version</name>
            <synopsis>Packets come, of the other version</synopsis>
          </specialValue>
          <specialValue value="16">
            <name>zero-checksum</name>
            <synopsis>IPv6 packets come, without a UDP checksum</synopsis>
          </specialValue>
          <specialValue value="17">
            <name>not-a-member</name>
            <synopsis>
              Its interface is in no bond that micro-BFD can serve
            </synopsis>
          </specialValue>
          <specialValue value="18">
            <name>forced-down</name>
            <synopsis>An operator holds it in Down</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDSession</name>
      <synopsis>
        A session. A new one needs only its Peer, and giving the Peer of
        one that exists shares it. Peer, Local, Interface, Kind, VRF,
        Name, TargetDiscr and Version cannot change.
      </synopsis>
      <struct>
        <component componentID="1">
          <name>Peer</name>
          <synopsis>The neighbour's address</synopsis>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="2">
          <name>Local</name>
          <synopsis>Our address; absent if the route chooses</synopsis>
          <optional/>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="3">
          <name>Interface</name>
          <synopsis>The interface; absent if the route chooses</synopsis>
          <optional/>
          <typeRef>string[15]</typeRef>
        </component>
        <component componentID="4">
          <name>TxUs</name>
          <synopsis>Desired Min TX Interval; 300000 at first</synopsis>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="5">
          <name>RxUs</name>
          <synopsis>Required Min RX Interval; 300000 at first</synopsis>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="6">
          <name>Multiplier</name>
          <synopsis>Detect Mult; 3 at first</synopsis>
          <typeRef>BFDMultiplier</typeRef>
        </component>
        <component componentID="7">
          <name>AdminUp</name>
          <synopsis>False holds it in admin-down; true at first</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="8" access="read-only">
          <name>Owners</name>
          <synopsis>
            Bits: 1 static, 2 forces, 4 snmp, 8 frr, 16 unsolicited
          </synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="9" access="read-only">
          <name>State</name>
          <synopsis>Our state</synopsis>
          <typeRef>BFDState</typeRef>
        </component>
        <component componentID="10" access="read-only">
          <name>PreviousState</name>
          <synopsis>Our state before its last change</synopsis>
          <typeRef>BFDState</typeRef>
        </component>
        <component componentID="11" access="read-only">
          <name>Diag</name>
          <synopsis>Our diagnostic</synopsis>
          <typeRef>BFDDiag</typeRef>
        </component>
        <component componentID="12" access="read-only">
          <name>LocalDiscr</name>
          <synopsis>Our discriminator</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="13" access="read-only">
          <name>RemoteState</name>
          <synopsis>The peer's state</synopsis>
          <typeRef>BFDState</typeRef>
        </component>
        <component componentID="14" access="read-only">
          <name>RemoteDiag</name>
          <synopsis>The peer's diagnostic</synopsis>
          <typeRef>BFDDiag</typeRef>
        </component>
        <component componentID="15" access="read-only">
          <name>RemoteDiscr</name>
          <synopsis>The peer's discriminator, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="16" access="read-only">
          <name>RemoteTxUs</name>
          <synopsis>The peer's Desired Min TX Interval</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="17" access="read-only">
          <name>RemoteRxUs</name>
          <synopsis>The peer's Required Min RX Interval</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="18" access="read-only">
          <name>RemoteMultiplier</name>
          <synopsis>The peer's Detect Mult</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="19" access="read-only">
          <name>ActualTxUs</name>
          <synopsis>The agreed interval, before jitter</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="20" access="read-only">
          <name>DetectUs</name>
          <synopsis>The agreed Detection Time</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="21" access="read-only">
          <name>StateAgeUs</name>
          <synopsis>Time since the state changed</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="22" access="read-only">
          <name>SilenceUs</name>
          <synopsis>
            Time since the peer was heard, if it ever was. In the event of a
            timeout, this is the measured detection time.
          </synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="23" access="read-only">
          <name>RouteLocal</name>
          <synopsis>Our address in use; absent if there is no route</synopsis>
          <optional/>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="24" access="read-only">
          <name>RouteInterface</name>
          <synopsis>The interface in use</synopsis>
          <optional/>
          <typeRef>string[15]</typeRef>
        </component>
        <component componentID="25">
          <name>Kind</name>
          <synopsis>single-hop at first</synopsis>
          <typeRef>BFDKind</typeRef>
        </component>
        <component componentID="26">
          <name>VRF</name>
          <synopsis>Absent for the default VRF</synopsis>
          <optional/>
          <typeRef>string[15]</typeRef>
        </component>
        <component componentID="27">
          <name>Name</name>
          <synopsis>Unique in the FE</synopsis>
          <optional/>
          <typeRef>string[31]</typeRef>
        </component>
        <component componentID="28">
          <name>Passive</name>
          <synopsis>Wait for the peer to speak first</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="29">
          <name>Demand</name>
          <synopsis>Ask the peer to send only when polled</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="30">
          <name>Independent</name>
          <synopsis>The Control Plane Independent bit</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="31">
          <name>MinTTL</name>
          <synopsis>
            The least TTL accepted; only multihop can change it
          </synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="32">
          <name>DSCP</name>
          <synopsis>48 at first</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="33">
          <name>PDUSize</name>
          <synopsis>
            The UDP payload is padded to this, unless it is 0
          </synopsis>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="34">
          <name>EchoTxUs</name>
          <synopsis>How often to send echoes; 0 for never</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="35">
          <name>EchoRxUs</name>
          <synopsis>How often we can loop them; 0 for never</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="36">
          <name>EchoSource</name>
          <synopsis>The source address of echoes</synopsis>
          <optional/>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="37">
          <name>DampUs</name>
          <synopsis>The first hold-down after a flap; 0 for none</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="38">
          <name>AuthType</name>
          <synopsis>To change it, give the key of KeyID with it</synopsis>
          <typeRef>BFDAuth</typeRef>
        </component>
        <component componentID="39">
          <name>KeyID</name>
          <synopsis>The key to send with</synopsis>
          <optional/>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="40">
          <name>Keys</name>
          <synopsis>
            The keys accepted, by their ID. Each reads as empty.
          </synopsis>
          <optional/>
          <array>
            <typeRef>octetstring[20]</typeRef>
          </array>
        </component>
        <component componentID="41" access="read-only">
          <name>Reason</name>
          <synopsis>Why it is not Up</synopsis>
          <optional/>
          <typeRef>BFDReason</typeRef>
        </component>
        <component componentID="42" access="read-only">
          <name>HoldUs</name>
          <synopsis>How much longer damping holds it Down</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="43" access="read-only">
          <name>ActualEchoUs</name>
          <synopsis>The interval of our echoes, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="44" access="read-only">
          <name>RemoteEchoRxUs</name>
          <synopsis>The peer's Required Min Echo RX Interval</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="45" access="read-only">
          <name>Demanding</name>
          <synopsis>Demand mode is active on our side</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="46" access="read-only">
          <name>RemoteDemand</name>
          <synopsis>The peer's D bit</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="47" access="read-only">
          <name>RemoteIndependent</name>
          <synopsis>The peer's C bit</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="48">
          <name>TargetDiscr</name>
          <synopsis>The discriminator of the reflector, for seamless</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="49" access="write-only">
          <name>Poll</name>
          <synopsis>True starts a Poll Sequence</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="50">
          <name>Version</name>
          <synopsis>0 or 1; 1 at first</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="51" access="read-only">
          <name>Heard</name>
          <synopsis>The state is init or up</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="52">
          <name>ZeroChecksum</name>
          <synopsis>Accept IPv6 without a UDP checksum</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="53" access="read-only">
          <name>Blocking</name>
          <synopsis>It keeps a bond's traffic off its Interface</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="54">
          <name>Profile</name>
          <synopsis>
            Setting it takes the values of that profile, but for those set
            with it or later
          </synopsis>
          <optional/>
          <typeRef>string[31]</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDProfile</name>
      <synopsis>
        Settings that sessions share. Each is as in BFDSession, and
        absent if the profile leaves it alone.
      </synopsis>
      <struct>
        <component componentID="1">
          <name>Name</name>
          <synopsis>Unique; it cannot change</synopsis>
          <typeRef>string[31]</typeRef>
        </component>
        <component componentID="2">
          <name>TxUs</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="3">
          <name>RxUs</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="4">
          <name>Multiplier</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>BFDMultiplier</typeRef>
        </component>
        <component componentID="5">
          <name>AdminUp</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="6">
          <name>Passive</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="7" access="read-only">
          <name>Sessions</name>
          <synopsis>How many use it</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="8" access="read-only">
          <name>Owners</name>
          <synopsis>Who made it, as in BFDSession</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="9">
          <name>Demand</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="10">
          <name>Independent</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="11">
          <name>MinTTL</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="12">
          <name>DSCP</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="13">
          <name>PDUSize</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uint16</typeRef>
        </component>
        <component componentID="14">
          <name>EchoTxUs</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="15">
          <name>EchoRxUs</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="16">
          <name>DampUs</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="17">
          <name>ZeroChecksum</name>
          <synopsis>As in BFDSession</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>InetPrefix</name>
      <synopsis>A range of addresses</synopsis>
      <struct>
        <component componentID="1">
          <name>Address</name>
          <synopsis>The first</synopsis>
          <typeRef>InetAddress</typeRef>
        </component>
        <component componentID="2">
          <name>Length</name>
          <synopsis>The bits that count</synopsis>
          <typeRef>uchar</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDListener</name>
      <synopsis>
        Answers peers that have no session. It has an Interface or a
        Discr, which cannot change.
      </synopsis>
      <struct>
        <component componentID="1">
          <name>Interface</name>
          <synopsis>For unsolicited BFD, RFC 9468</synopsis>
          <optional/>
          <typeRef>string[15]</typeRef>
        </component>
        <component componentID="2">
          <name>Discr</name>
          <synopsis>For an S-BFD reflector, RFC 7880</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3">
          <name>VRF</name>
          <synopsis>Only a reflector can set it</synopsis>
          <optional/>
          <typeRef>string[15]</typeRef>
        </component>
        <component componentID="4">
          <name>Allow</name>
          <synopsis>
            The sources, renumbered from 0; all if there is none
          </synopsis>
          <array>
            <typeRef>InetPrefix</typeRef>
          </array>
        </component>
        <component componentID="5">
          <name>Limit</name>
          <synopsis>The most unsolicited sessions; 64 at first</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="6">
          <name>TxUs</name>
          <synopsis>For unsolicited sessions</synopsis>
          <optional/>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="7">
          <name>RxUs</name>
          <synopsis>Required Min RX Interval</synopsis>
          <typeRef>BFDInterval</typeRef>
        </component>
        <component componentID="8" access="read-only">
          <name>Owners</name>
          <synopsis>Who made it, as in BFDSession</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="9">
          <name>Multiplier</name>
          <synopsis>For unsolicited sessions</synopsis>
          <optional/>
          <typeRef>BFDMultiplier</typeRef>
        </component>
        <component componentID="10">
          <name>AdminUp</name>
          <synopsis>False makes a reflector answer admin-down</synopsis>
          <optional/>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="11">
          <name>AuthType</name>
          <synopsis>To change it, give KeyID and Key with it</synopsis>
          <typeRef>BFDAuth</typeRef>
        </component>
        <component componentID="12">
          <name>KeyID</name>
          <synopsis>The ID of the key</synopsis>
          <optional/>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="13" access="write-only">
          <name>Key</name>
          <synopsis>The secret</synopsis>
          <optional/>
          <typeRef>octetstring[20]</typeRef>
        </component>
        <component componentID="14" access="read-only">
          <name>Sessions</name>
          <synopsis>Unsolicited sessions that it has made</synopsis>
          <optional/>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="15" access="read-only">
          <name>Packets</name>
          <synopsis>Packets that a reflector has answered</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDTransition</name>
      <synopsis>A change of state</synopsis>
      <struct>
        <component componentID="1">
          <name>AgeUs</name>
          <synopsis>How long ago</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>State</name>
          <synopsis>The new state</synopsis>
          <typeRef>BFDState</typeRef>
        </component>
        <component componentID="3">
          <name>Diag</name>
          <synopsis>Its diagnostic</synopsis>
          <typeRef>BFDDiag</typeRef>
        </component>
        <component componentID="4">
          <name>RemoteState</name>
          <synopsis>What the peer had said last</synopsis>
          <typeRef>BFDState</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDHistory</name>
      <synopsis>
        The last changes of a session, from the newest at index 0
      </synopsis>
      <array>
        <typeRef>BFDTransition</typeRef>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDSessionCounters</name>
      <synopsis>
        What a session has counted. The fields are optional so that more
        can follow.
      </synopsis>
      <struct>
        <component componentID="1">
          <name>RxPackets</name>
          <synopsis>Packets accepted</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>RxDiscards</name>
          <synopsis>Packets that named it and were discarded</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>TxPackets</name>
          <synopsis>Packets sent</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="4">
          <name>TxErrors</name>
          <synopsis>Packets that could not be sent</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="5">
          <name>Ups</name>
          <synopsis>Times that it came Up</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="6">
          <name>Downs</name>
          <synopsis>Times that it left Up</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="7">
          <name>EchoTxPackets</name>
          <synopsis>Echoes sent</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="8">
          <name>EchoRxPackets</name>
          <synopsis>Echoes that came back</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>BFDDiscardCounters</name>
      <synopsis>
        Discarded packets by reason. The fields are optional so that
        more can follow.
      </synopsis>
      <struct>
        <component componentID="1">
          <name>Truncated</name>
          <synopsis>Under 24 bytes of UDP payload</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>BadVersion</name>
          <synopsis>Another version</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>LengthTooShort</name>
          <synopsis>The Length field is too small</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="4">
          <name>LengthTooLong</name>
          <synopsis>The Length field exceeds the payload</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="5">
          <name>ZeroMultiplier</name>
          <synopsis>Detect Mult is zero</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="6">
          <name>Multipoint</name>
          <synopsis>The M bit is set</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="7">
          <name>ZeroMyDiscr</name>
          <synopsis>My Discriminator is zero</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="8">
          <name>UnknownYourDiscr</name>
          <synopsis>Your Discriminator names no session</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="9">
          <name>ZeroYourDiscr</name>
          <synopsis>Your Discriminator is zero in Init or Up</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="10">
          <name>NoSession</name>
          <synopsis>No session has this path</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="11">
          <name>NotUnicast</name>
          <synopsis>Sent to a broadcast or multicast address</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="12">
          <name>BadTTL</name>
          <synopsis>The TTL is too low</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="13">
          <name>WrongPath</name>
          <synopsis>Came by another interface or IP version</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="14">
          <name>AuthUnexpected</name>
          <synopsis>The A bit is set</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="15">
          <name>AdminDown</name>
          <synopsis>The session is turned off</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="16">
          <name>AuthMissing</name>
          <synopsis>The A bit is clear</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="17">
          <name>AuthType</name>
          <synopsis>Another Auth Type</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="18">
          <name>AuthKeyID</name>
          <synopsis>An unknown key</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="19">
          <name>AuthLength</name>
          <synopsis>A length that does not fit</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="20">
          <name>AuthDigest</name>
          <synopsis>A wrong password or digest</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="21">
          <name>AuthSequence</name>
          <synopsis>Outside the window</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="22">
          <name>BadEcho</name>
          <synopsis>A damaged or repeated echo</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="23">
          <name>NotAllowed</name>
          <synopsis>A listener does not allow the source</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="24">
          <name>OverLimit</name>
          <synopsis>A listener has enough sessions</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="25">
          <name>WrongRole</name>
          <synopsis>From the wrong role of S-BFD</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="26">
          <name>NotHeard</name>
          <synopsis>Version 0 in Init, and the H bit is clear</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="27">
          <name>ZeroChecksum</name>
          <synopsis>IPv6 without a UDP checksum</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="28">
          <name>Damaged</name>
          <synopsis>Micro-BFD with a wrong length or checksum</synopsis>
          <optional/>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="5812001">
      <name>Ext-BFD</name>
      <synopsis>The BFD sessions of the FE's network namespace</synopsis>
      <version>1.0</version>
      <components>
        <component componentID="1" access="read-write">
          <name>Sessions</name>
          <synopsis>
            Every session, whoever made it. The index is the session's id,
            from 1.
          </synopsis>
          <array>
            <typeRef>BFDSession</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>Name</contentKeyField>
            </contentKey>
            <contentKey contentKeyID="2">
              <contentKeyField>LocalDiscr</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="2" access="read-only">
          <name>Statistics</name>
          <synopsis>Counters, by the same index</synopsis>
          <array>
            <typeRef>BFDSessionCounters</typeRef>
          </array>
        </component>
        <component componentID="3" access="read-only">
          <name>Discards</name>
          <synopsis>Counters of the whole namespace</synopsis>
          <typeRef>BFDDiscardCounters</typeRef>
        </component>
        <component componentID="4" access="read-only">
          <name>SessionCount</name>
          <synopsis>The number of sessions</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="5" access="read-write">
          <name>AdminUp</name>
          <synopsis>False holds every session in admin-down</synopsis>
          <typeRef>boolean</typeRef>
        </component>
        <component componentID="6" access="read-only">
          <name>History</name>
          <synopsis>By the index of Sessions</synopsis>
          <array>
            <typeRef>BFDHistory</typeRef>
          </array>
        </component>
        <component componentID="7" access="read-write">
          <name>Profiles</name>
          <synopsis>By id, from 1</synopsis>
          <array>
            <typeRef>BFDProfile</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>Name</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="8" access="read-write">
          <name>Listeners</name>
          <synopsis>By id, from 1</synopsis>
          <array>
            <typeRef>BFDListener</typeRef>
          </array>
        </component>
      </components>
      <events baseID="100">
        <event eventID="1">
          <name>StateChanged</name>
          <synopsis>A session changed state</synopsis>
          <eventTarget>
            <eventField>Sessions</eventField>
            <eventSubscript>_id_</eventSubscript>
            <eventField>State</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>Peer</eventField>
            </eventReport>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>State</eventField>
            </eventReport>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>PreviousState</eventField>
            </eventReport>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>Diag</eventField>
            </eventReport>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>RemoteState</eventField>
            </eventReport>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>SilenceUs</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="2">
          <name>SessionDeleted</name>
          <synopsis>A session was deleted</synopsis>
          <eventTarget>
            <eventField>Sessions</eventField>
            <eventSubscript>_id_</eventSubscript>
          </eventTarget>
          <eventDeleted/>
          <eventReports>
            <eventReport>
              <eventField>Sessions</eventField>
              <eventSubscript>_id_</eventSubscript>
              <eventField>Peer</eventField>
            </eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
