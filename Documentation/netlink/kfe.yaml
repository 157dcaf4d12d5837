# SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note
# Append only: never renumber or remove. After a change, run `make generate`.
name: kfe
# Only for uns-admin-perm, which the stricter schema of Linux 6.12 lacks.
protocol: genetlink-legacy
uapi-header: linux/kfe.h
doc: >-
  The BFD sessions and the datapath of the caller's network namespace. Every
  refusal carries an extended ACK message. Unknown attributes are refused.
  Joining the group packet takes CAP_NET_ADMIN.

definitions:
  - name: bfd-min-interval-us
    type: const
    value: &min-interval 1000
  - name: bfd-max-pdu-size
    type: const
    value: &max-pdu-size 16000
  - name: bfd-max-name-len
    type: const
    value: &max-name-len 31
  - name: bfd-max-key-len
    type: const
    value: &max-key-len 20
  - name: bfd-max-keys
    type: const
    value: 8
  - name: bfd-max-path-len
    type: const
    value: &max-path-len 255
  - name: bfd-max-prefixes
    type: const
    value: 16
  - name: owner
    type: flags
    doc: The kind of client that asked for an object.
    entries: [static, forces, snmp, frr, unsolicited]
  - name: bfd-state
    type: enum
    doc: Session states, numbered as in RFC 5880. Only version 0 has failing.
    entries: [admin-down, down, init, up, failing]
  - name: bfd-diag
    type: enum
    doc: >-
      Diagnostic codes, numbered as in RFC 5880. A peer may send others, up
      to 31.
    entries:
      - none
      - detection-time-expired
      - echo-failed
      - neighbor-down
      - forwarding-reset
      - path-down
      - concatenated-path-down
      - admin-down
      - reverse-concatenated-path-down
  - name: bfd-kind
    type: enum
    entries:
      - name: single-hop
        doc: RFC 5881.
      - name: multihop
        doc: RFC 5883.
      - name: echo-only
        doc: Unaffiliated echo, RFC 9747. The peer only forwards.
      - name: seamless
        doc: An S-BFD initiator, RFC 7880. The peer is a reflector.
      - name: micro
        doc: On a member of a bond, RFC 7130.
  - name: bfd-auth
    type: enum
    doc: Authentication types, numbered as in RFC 5880.
    entries: [none, simple, keyed-md5, meticulous-md5, keyed-sha1,
              meticulous-sha1]
  - name: bfd-reason
    type: enum
    doc: Why a session is not Up.
    value-start: 1
    entries:
      - name: admin-down
        doc: It is turned off, or all of BFD is.
      - name: no-interface
        doc: >-
          Its interface or VRF does not exist, or the one is not in the other.
      - name: interface-down
        doc: Its interface is down; for micro, also without a carrier.
      - name: no-local-address
        doc: There is no usable source address.
      - name: no-route
        doc: There is no route; for a single hop, none without a gateway.
      - name: too-big
        doc: The padded packet exceeds the MTU.
      - name: cannot-send
        doc: The stack refuses our packets.
      - name: damped
        doc: It is held Down after repeated failures.
      - name: wrong-ttl
        doc: Packets come, with too low a TTL.
      - name: wrong-path
        doc: Packets come, by another interface, VRF or port.
      - name: auth-mismatch
        doc: Packets come, and fail authentication.
      - name: nothing-heard
        doc: No packet comes.
      - name: peer-admin-down
        doc: The peer is turned off.
      - name: peer-not-hearing
        doc: We hear the peer, and it does not answer us.
      - name: wrong-version
        doc: Packets come, of the other version.
      - name: zero-checksum
        doc: IPv6 packets come, without a UDP checksum.
      - name: not-a-member
        doc: Its interface is in no bond, or in one of mode tlb or alb.
      - name: forced-down
        doc: It, or the namespace, has force-down set.
  - name: bfd-discard
    type: enum
    doc: Why a received packet was discarded.
    value-start: 1
    render-max: true
    entries:
      - name: truncated
        doc: The UDP payload is under 24 bytes.
      - name: bad-version
        doc: The version is unknown, or is not the session's.
      - name: length-too-short
        doc: The Length field is under 24, or under 26 with the A bit.
      - name: length-too-long
        doc: The Length field exceeds the UDP payload.
      - name: zero-multiplier
        doc: Detect Mult is zero.
      - name: multipoint
        doc: The M bit is set.
      - name: zero-my-discr
        doc: My Discriminator is zero.
      - name: unknown-your-discr
        doc: Your Discriminator names no session.
      - name: zero-your-discr
        doc: Your Discriminator is zero in state Init or Up.
      - name: no-session
        doc: Your Discriminator is zero and no session has this path.
      - name: not-unicast
        doc: The packet was sent to a broadcast or multicast address.
      - name: bad-ttl
        doc: The TTL or hop limit is below the session's least.
      - name: wrong-path
        doc: The session uses another interface, VRF, port or IP version.
      - name: auth-unexpected
        doc: The A bit is set and the session does not authenticate.
      - name: admin-down
        doc: The session is administratively down.
      - name: auth-missing
        doc: The A bit is clear and the session authenticates.
      - name: auth-type
        doc: The Auth Type is not the session's.
      - name: auth-key-id
        doc: The Auth Key ID names no key.
      - name: auth-length
        doc: The Auth Len or the Length does not fit the type or the key.
      - name: auth-digest
        doc: The password or the digest is wrong.
      - name: auth-sequence
        doc: The sequence number is outside the window.
      - name: bad-echo
        doc: An echo came back with a wrong checksum, or twice, or unasked.
      - name: not-allowed
        doc: A listener does not allow the source, or has no route to it.
      - name: over-limit
        doc: A listener has as many sessions as it may, or is busy making some.
      - name: wrong-role
        doc: The D bit or the source port belongs to the other role of S-BFD.
      - name: not-heard
        doc: The H bit is clear and a version 0 session is in Init.
      - name: zero-checksum
        doc: An IPv6 packet has no UDP checksum.
      - name: damaged
        doc: A micro-BFD packet has a wrong IP or UDP length or checksum.
  - name: lfb-max-steps
    type: const
    value: 32
  - name: lfb-max-list
    type: const
    value: 32
  - name: lfb-max-queues
    type: const
    value: 64
  - name: lfb-queue-len
    type: const
    value: 256
  - name: lfb-first-chosen-id
    type: const
    value: 10000000
  - name: lfb-class
    type: enum
    value-start: 3
    render-max: true
    doc: >-
      The classes of RFC 6956 and 8013 have their standard numbers. Their
      inputs, and their outputs, are numbered from 0 in the order of xml/.
    entries: [phy, mac-in, classifier, encap, mac-out, ipv4-validator,
              ipv6-validator, ipv4-lpm, ipv6-lpm, ipv4-next-hop, ipv6-next-hop,
              redirect-in, redirect-out, dispatch, scheduler, ife, failover]
  - name: lfb-table
    type: enum
    render-max: true
    doc: >-
      The tables, and the attributes of their rows; the first ones of a keyed
      table are unique together. settings has only row 0, which always exists:
      admin-up, bridging and promiscuous for mac-in, and metadata-id for
      dispatch. local-macs: mac. ether-dispatch, keyed: logical-port and
      ether-type; output. vlan-input, keyed: in-port and vlan; logical-port.
      encap: dst-mac, src-mac, vlan, l2-port. prefix, keyed: ipv4 or ipv6, and
      prefix-len; ecmp, default-route, hop-selector. next-hop: ipv4 or ipv6,
      l3-port, mtu, encap-index, output. dispatch, keyed: value; output. ife:
      ether-type, dst-mac, src-mac, filter. failover: session, port, member,
      backup, health.
    entries: [settings, local-macs, ether-dispatch, vlan-input, encap, prefix,
              next-hop, dispatch, ife, failover]
  - name: lfb-edit
    type: enum
    render-max: true
    doc: >-
      add fails with EEXIST where set replaces. For an LFB, set keeps the one
      that exists.
    entries: [add, set, del]
  - name: lfb-health
    type: enum
    doc: >-
      Of a next hop, worst first. It is unproven until its BFD session has been
      Up.
    entries: [failed, unproven, good]
  - name: lfb-reason
    type: enum
    render-max: true
    doc: >-
      Why a packet left the usual way. Up to 15 these are the ExceptionID of RFC
      6956, and from 16 to 27 its ValidateErrorID plus 16.
    entries: [exception, no-class, bad-encap-index, no-encap, ttl-expired,
              ipv4-options, router-alert, hop-limit, hop-by-hop, odd-source,
              odd-destination, no-route, bad-hop-selector, no-next-hop, too-big,
              no-dispatch, invalid, ipv4-short, not-ipv4, ipv4-header-length,
              ipv4-total-length, ipv4-checksum, ipv4-source, ipv4-destination,
              ipv6-short, not-ipv6, ipv6-source, ipv6-destination, not-linked,
              loop, admin-down, not-local, malformed, no-memory, no-interface,
              no-neighbour, tx-error, queue-full, rate-limit, no-listener,
              no-metadata, path-down, metadata-ignored]
  - name: lfb-fate
    type: enum
    doc: >-
      What became of a traced packet. linux: the stack gets it. answered: it is
      dropped, with an ICMP error.
    entries: [dropped, sent, linux, redirected, answered, fragmented]
  - name: lfb-meta
    type: enum
    value-start: 1
    render-max: true
    doc: >-
      Metadata, numbered as in RFC 6956 8.2. A number is big-endian, and as wide
      as its type there. L2PortID, which the RFC gives no number, is 0x80000001.
      A packet carries up to four of other numbers, of four bytes each.
    entries: [phy-port, src-mac, dst-mac, logical-port, ether-type, vlan,
              vlan-priority, next-hop-ipv4, next-hop-ipv6, hop-selector,
              exception, validate-error, l3-port, redirect-index, encap-index]

attribute-sets:
  - name: bfd
    attributes:
      - name: pad
        type: pad
      - name: id
        type: u32
        doc: >-
          Names the session in its namespace. Chosen by the kernel if absent:
          from 1000001 on for the owners frr and unsolicited.
        checks: {min: 1}
      - name: peer-ipv4
        type: u32
        byte-order: big-endian
        display-hint: ipv4
      - name: peer-ipv6
        type: binary
        display-hint: ipv6
        checks: {exact-len: 16}
      - name: local-ipv4
        type: u32
        byte-order: big-endian
        display-hint: ipv4
        doc: The source address. Chosen by the route if absent.
      - name: local-ipv6
        type: binary
        display-hint: ipv6
        checks: {exact-len: 16}
      - name: ifname
        type: string
        doc: >-
          The interface, bound by name, so a session outlives it. Chosen by the
          route if absent.
        checks: {max-len: 15}
      - name: owners
        type: u32
        enum: owner
        doc: >-
          In bfd-new, who asks (static if absent). Elsewhere in a request,
          limits it to the sessions of these owners.
      - name: tx-us
        type: u32
        doc: Desired Min TX Interval while Up. 300000 if absent.
        checks: {min: *min-interval}
      - name: rx-us
        type: u32
        doc: Required Min RX Interval. 300000 if absent.
        checks: {min: *min-interval}
      - name: multiplier
        type: u32
        doc: Detect Mult. 3 if absent.
        checks: {min: 1, max: 255}
      - name: admin-up
        type: u32
        doc: 0 holds the session in AdminDown. 1 if absent.
        checks: {max: 1}
      - name: state
        type: u32
        enum: bfd-state
      - name: prev-state
        type: u32
        enum: bfd-state
        doc: The state before the last change.
      - name: diag
        type: u32
        enum: bfd-diag
      - name: local-discr
        type: u32
        doc: Unique in the namespace, and fixed. Random if absent in bfd-new.
        checks: {min: 1}
      - name: remote-state
        type: u32
        enum: bfd-state
      - name: remote-diag
        type: u32
        doc: A bfd-diag value, or one that RFC 5880 reserves.
      - name: remote-discr
        type: u32
      - name: remote-tx-us
        type: u32
      - name: remote-rx-us
        type: u32
      - name: remote-multiplier
        type: u32
      - name: actual-tx-us
        type: u32
        doc: The negotiated transmit interval, before jitter.
      - name: detect-us
        type: u64
        doc: The negotiated Detection Time; 0 until the peer is first heard.
      - name: polling
        type: flag
        doc: A Poll Sequence is under way, or a change waits for its turn.
      - name: state-age-us
        type: u64
        doc: Time since the last change of state.
      - name: silence-us
        type: u64
        doc: >-
          Time since the peer was last heard; absent if it never was. In the
          notification of a timeout, this is the measured detection time.
      - name: source-port
        type: u32
        doc: Fixed. In bfd-new, from 49152 to 65535; a free one if absent.
      - name: route-ifindex
        type: u32
        doc: The interface in use; absent if there is none.
      - name: route-ifname
        type: string
      - name: route-local-ipv4
        type: u32
        byte-order: big-endian
        display-hint: ipv4
        doc: The source address in use; absent if the peer is unreachable.
      - name: route-local-ipv6
        type: binary
        display-hint: ipv6
      - name: rx-packets
        type: u64
        doc: Packets accepted.
      - name: rx-discards
        type: u64
        doc: Packets that named this session and were discarded.
      - name: tx-packets
        type: u64
      - name: tx-errors
        type: u64
        doc: Packets that had no route, or that the stack refused.
      - name: ups
        type: u64
        doc: Times the session came Up.
      - name: downs
        type: u64
        doc: Times the session left Up.
      - name: kind
        type: u32
        enum: bfd-kind
        checks: {max: 4}
        doc: single-hop if absent in bfd-new.
      - name: vrf
        type: string
        checks: {max-len: 15}
        doc: >-
          The VRF, bound by name; empty for the default one. If absent in bfd-
          new, that of the interface.
      - name: name
        type: string
        checks: {max-len: *max-name-len}
        doc: >-
          Unique in the namespace, and fixed. Letters, digits and punctuation.
      - name: target-discr
        type: u32
        doc: The reflector's discriminator; part of a seamless session's path.
        checks: {min: 1}
      - name: passive
        type: u32
        checks: {max: 1}
        doc: 1 sends nothing until the peer is heard. 0 if absent.
      - name: demand
        type: u32
        checks: {max: 1}
        doc: 1 asks the peer to stop its periodic packets. 0 if absent.
      - name: independent
        type: u32
        checks: {max: 1}
        doc: The Control Plane Independent bit. 0 if absent.
      - name: min-ttl
        type: u32
        checks: {min: 1, max: 255}
        doc: >-
          The least TTL accepted. 1 if absent for multihop; fixed for the other
          kinds.
      - name: dscp
        type: u32
        checks: {max: 63}
        doc: 48, which is CS6, if absent.
      - name: pdu-size
        type: u32
        checks: {max: *max-pdu-size}
        doc: >-
          Pad the UDP payload to this size, RFC 9764; 0 or from 24. 0 if
          absent.
      - name: echo-tx-us
        type: u32
        doc: How often to send echoes; 0 for never, or from 1000. 0 if absent.
      - name: echo-rx-us
        type: u32
        doc: >-
          Required Min Echo RX Interval, advertised while the interface
          forwards; 0 or from 1000. 50000 if absent for a single hop.
      - name: echo-source-ipv4
        type: u32
        byte-order: big-endian
        display-hint: ipv4
        doc: The source address of echoes. If zero or absent, their destination.
      - name: echo-source-ipv6
        type: binary
        display-hint: ipv6
        checks: {exact-len: 16}
      - name: damp-us
        type: u32
        doc: >-
          The first hold-down after repeated failures. 0, for none, if absent.
      - name: auth-type
        type: u32
        enum: bfd-auth
        checks: {max: 5}
        doc: Replaces all keys with the one given by key-id and key.
      - name: key-id
        type: u32
        checks: {max: 255}
        doc: Without auth-type in bfd-set, chooses the key to send with.
      - name: key
        type: binary
        checks: {min-len: 1, max-len: *max-key-len}
        doc: The secret. It is never returned.
      - name: key-ids
        type: binary
        doc: The IDs of all the keys, a byte each.
      - name: reason
        type: u32
        enum: bfd-reason
        doc: Why the session is not Up.
      - name: hold-us
        type: u64
        doc: How much longer damping holds the session Down.
      - name: demanding
        type: flag
        doc: Demand mode is active on our side.
      - name: remote-demand
        type: flag
      - name: remote-independent
        type: flag
      - name: remote-echo-rx-us
        type: u32
      - name: actual-echo-us
        type: u32
        doc: The interval of our echoes; 0 while none are sent.
      - name: echo-tx-packets
        type: u64
      - name: echo-rx-packets
        type: u64
      - name: transition
        type: nest
        nested-attributes: bfd-transition
        multi-attr: true
        doc: The last changes of state, newest first.
      - name: version
        type: u32
        checks: {max: 1}
        doc: 0 speaks draft-katz-ward-bfd-02. 1 if absent; it cannot change.
      - name: heard
        type: flag
        doc: The state is Init or Up. In version 0 this is the H bit.
      - name: zero-checksum
        type: u32
        checks: {max: 1}
        doc: 1 accepts IPv6 packets that have no UDP checksum. 0 if absent.
      - name: blocking
        type: flag
        doc: This micro session keeps the bond's traffic off its interface.
      - name: profile
        type: string
        checks: {max-len: *max-name-len}
        doc: >-
          The name of a profile. A session that is given one takes and follows
          the settings that it has, except those given with it or later. Empty
          leaves the profile and keeps the values.
      - name: overrides
        type: binary
        doc: >-
          The settings of its profile that a session does not follow, as an
          attribute's number in each byte.
      - name: replace
        type: flag
      - name: sessions
        type: u32
        doc: How many sessions use the profile.
      - name: first-id
        type: u32
        doc: A dump leaves out the sessions below this id.
      - name: limit
        type: u32
        doc: A dump ends after so many sessions.
        checks: {min: 1}
      - name: force-down
        type: u32
        checks: {max: 1}
        doc: 1 holds the session in Down, with path-down. 0 if absent.
      - name: dry-run
        type: flag
        doc: >-
          Only check a bfd-new. EEXIST comes after all other checks. What is not
          tried, such as binding a port, can still fail later. Unless it would
          join a session, the reply has the VRF and the route.
      - name: unloading
        type: flag
        doc: In bfd-del-ntf, the session goes because the module does.
      - name: echo-discards
        type: u64
        doc: The part of rx-discards that were echoes.
      - name: created-at-us
        type: u64
        doc: On CLOCK_MONOTONIC, like the other times that end in at-us.
      - name: up-at-us
        type: u64
        doc: When it last came Up; absent if it never did.
      - name: down-at-us
        type: u64
        doc: When it last left Up; absent if it never did.
      - name: down-diag
        type: u32
        enum: bfd-diag
        doc: Why it last left Up.
      - name: discard-at-us
        type: u64
        doc: When a Control packet was last discarded; absent if none was.
      - name: echo-discard-at-us
        type: u64
        doc: The same for an echo.
      - name: key-file
        type: string
        multi-attr: true
        checks: {max-len: *max-path-len}
        doc: >-
          Where the key was read from. The module only keeps it, for a client
          that saves the configuration. A reply has one for each of key-ids,
          empty if it is unknown; a notification has none.
      - name: may-wait
        type: u32
        checks: {max: 1}
        doc: >-
          With 1, bfd-new makes the session whatever interfaces, VRFs and
          addresses there are now, and warns. It is also made if only routes can
          tell it from another session of the same owner. In a reply it says
          that the interfaces or addresses would make a bfd-new need this.
  - name: bfd-stats
    attributes:
      - name: sessions
        type: u32
      - name: discard
        type: nest
        nested-attributes: counter
        multi-attr: true
      - name: admin-up
        type: u32
        doc: 0 holds every session of the namespace in AdminDown.
        checks: {max: 1}
      - name: force-down
        type: u32
        doc: 1 holds in Down every session that is not in AdminDown.
        checks: {max: 1}
      - name: lateness
        type: nest
        nested-attributes: lateness
        multi-attr: true
        doc: How long after its time the engine ran a session, by rising limit.
  - name: lateness
    attributes:
      - name: pad
        type: pad
      - name: limit-us
        type: u32
        doc: Absent from the last, which has no limit.
      - name: runs
        type: u64
        doc: Those above the limit before, up to this one.
      - name: sum-us
        type: u64
  - name: counter
    attributes:
      - name: pad
        type: pad
      - name: reason
        type: u32
        enum: bfd-discard
      - name: packets
        type: u64
  - name: bfd-transition
    attributes:
      - name: pad
        type: pad
      - name: age-us
        type: u64
      - name: state
        type: u32
        enum: bfd-state
      - name: diag
        type: u32
        enum: bfd-diag
      - name: remote-state
        type: u32
        enum: bfd-state
  - name: bfd-listener
    attributes:
      - name: pad
        type: pad
      - name: ifname
        type: string
        doc: Names a listener for unsolicited BFD, RFC 9468.
        checks: {max-len: 15}
      - name: vrf
        type: string
        doc: That of a reflector; for unsolicited BFD, that of the interface.
        checks: {max-len: 15}
      - name: discr
        type: u32
        doc: Names an S-BFD reflector, RFC 7880.
        checks: {min: 1}
      - name: prefix
        type: nest
        nested-attributes: prefix
        multi-attr: true
        doc: The sources that are allowed; all if there is none.
      - name: limit
        type: u32
        doc: The most unsolicited sessions. 64 if absent.
        checks: {min: 1}
      - name: tx-us
        type: u32
        doc: As in a session, like the next three.
        checks: {min: *min-interval}
      - name: rx-us
        type: u32
        checks: {min: *min-interval}
      - name: multiplier
        type: u32
        checks: {min: 1, max: 255}
      - name: admin-up
        type: u32
        doc: 0 makes a reflector answer AdminDown.
        checks: {max: 1}
      - name: replace
        type: flag
      - name: sessions
        type: u32
      - name: packets
        type: u64
        doc: Packets that a reflector has answered.
      - name: id
        type: u32
        doc: Numbers the listener. Chosen by the kernel if absent.
        checks: {min: 1}
      - name: owners
        type: u32
        enum: owner
        doc: Who made it; static if absent.
      - name: auth-type
        type: u32
        enum: bfd-auth
        checks: {max: 5}
        doc: As in a session. If it is absent, a replacement keeps the key.
      - name: key-id
        type: u32
        checks: {max: 255}
      - name: key
        type: binary
        checks: {min-len: 1, max-len: *max-key-len}
      - name: key-file
        type: string
        checks: {max-len: *max-path-len}
      - name: dry-run
        type: flag
        doc: >-
          Only check a bfd-listener-new. If all is well and the listener has the
          key that is given, the result is EALREADY. Room and ports are not
          checked, since a deletion may yet free them.
      - name: may-wait
        type: u32
        checks: {max: 1}
        doc: >-
          With 1, the interface or the VRF need not exist yet. In a reply it
          says that it does not.
  - name: prefix
    attributes:
      - name: address
        type: binary
        doc: 4 or 16 bytes.
        checks: {min-len: 4, max-len: 16}
      - name: length
        type: u32
        checks: {max: 128}
  - name: lfb
    attributes:
      - name: pad
        type: pad
      - name: edit
        type: u32
        enum: lfb-edit
      - name: class
        type: u32
        enum: lfb-class
      - name: instance
        type: u32
      - name: id
        type: u32
        doc: >-
          Unique among the LFBs. Chosen from lfb-first-chosen-id on if absent.
      - name: owners
        type: u32
        doc: Who made it; static if absent. A change leaves it alone.
        enum: owner
      - name: ifname
        type: string
        doc: >-
          The interface of a phy. If absent, that whose index is the instance. A
          phy whose interface vanishes takes the next of this name.
        checks: {max-len: 15}
      - name: ifindex
        type: u32
        doc: >-
          Of a phy, while it has an interface. Also of the phy that feeds a
          mac-in, or that an LFB sends to without a branch on the way.
      - name: mac-in
        type: u32
        doc: >-
          The instance whose admin-up a mac-out obeys. It is that which its phy
          feeds, or else that of its own number.
      - name: packets
        type: u64
        doc: That came in.
      - name: bytes
        type: u64
        doc: Of an ife only.
      - name: reason
        type: nest
        doc: Packets by enum lfb-reason.
        nested-attributes: lfb-count
        multi-attr: true
      - name: ether-type
        type: nest
        doc: Packets that a classifier has matched, for the first 32 types.
        nested-attributes: lfb-count
        multi-attr: true
      - name: queue
        type: nest
        doc: What waits in each linked queue of a scheduler.
        nested-attributes: lfb-count
        multi-attr: true
      - name: may-wait
        type: u32
        checks: {max: 1}
        doc: >-
          With 1, a new phy waits for its ifname, with a warning, if that is
          missing or cannot be a port now.
      - name: vrf
        type: string
        doc: Only reported. The VRF of a phy's interface, if it is in one.
  - name: lfb-count
    attributes:
      - name: pad
        type: pad
      - name: id
        type: u32
      - name: packets
        type: u64
      - name: bytes
        type: u64
  - name: lfb-link
    attributes:
      - name: pad
        type: pad
      - name: edit
        type: u32
        enum: lfb-edit
      - name: id
        type: u32
        doc: Chosen from lfb-first-chosen-id on if absent.
      - name: owners
        type: u32
        doc: Who made it; static if absent. A change leaves it alone.
        enum: owner
      - name: from-class
        type: u32
        enum: lfb-class
      - name: from-instance
        type: u32
      - name: from-port
        type: u32
      - name: from-index
        type: u32
        doc: In a group of ports; else 0.
      - name: to-class
        type: u32
        enum: lfb-class
      - name: to-instance
        type: u32
      - name: to-port
        type: u32
      - name: to-index
        type: u32
      - name: packets
        type: u64
  - name: lfb-row
    attributes:
      - name: edit
        type: u32
        enum: lfb-edit
      - name: class
        type: u32
        enum: lfb-class
      - name: instance
        type: u32
      - name: table
        type: u32
        enum: lfb-table
      - name: index
        type: u32
        doc: >-
          If absent, that of the row with this key, or else the first free one
          from lfb-first-chosen-id on. A dump starts here.
      - name: owners
        type: u32
        doc: Who made it; static if absent. A change leaves it alone.
        enum: owner
      - name: strict
        type: flag
        doc: >-
          Refuse a prefix or a failover row that names a missing next hop, and a
          change to a next hop that would leave one so.
      - name: limit
        type: u32
        doc: The most rows that a dump gives.
        checks: {min: 1}
      - name: longest
        type: flag
        doc: Get the longest prefix that contains the given one.
      - name: admin-up
        type: u32
        checks: {max: 1}
      - name: bridging
        type: u32
        checks: {max: 1}
      - name: promiscuous
        type: u32
        checks: {max: 1}
      - name: metadata-id
        type: u32
      - name: mac
        type: binary
        display-hint: mac
        checks: {exact-len: 6}
      - name: logical-port
        type: u32
      - name: ether-type
        type: u32
        checks: {max: 65535}
      - name: output
        type: u32
        doc: An index in the group of outputs.
      - name: in-port
        type: u32
      - name: vlan
        type: u32
        checks: {max: 4095}
      - name: dst-mac
        type: binary
        doc: In encap, zero follows the kernel's neighbour table.
        display-hint: mac
        checks: {exact-len: 6}
      - name: src-mac
        type: binary
        doc: Zero is the address of the interface that sends.
        display-hint: mac
        checks: {exact-len: 6}
      - name: l2-port
        type: u32
      - name: ipv4
        type: u32
        doc: In next-hop, zero is the packet's destination.
        byte-order: big-endian
        display-hint: ipv4
      - name: ipv6
        type: binary
        display-hint: ipv6
        checks: {exact-len: 16}
      - name: prefix-len
        type: u32
        checks: {max: 128}
      - name: ecmp
        type: u32
        checks: {max: 1}
      - name: default-route
        type: u32
        checks: {max: 1}
      - name: hop-selector
        type: u32
      - name: l3-port
        type: u32
      - name: mtu
        type: u32
        doc: Zero leaves the limit to the interface.
      - name: encap-index
        type: u32
      - name: value
        type: u32
      - name: filter
        type: u32
        doc: The metadata that may pass; all if absent.
        multi-attr: true
      - name: session
        type: u32
        doc: The id of the BFD session that guards this next hop, or 0.
      - name: port
        type: u32
        doc: The phy whose carrier this next hop needs, or 0.
      - name: member
        type: u32
        doc: The next hops of a group, which are no groups.
        multi-attr: true
      - name: backup
        type: u32
        doc: The next hop for when no member is good, or 0.
      - name: health
        type: u32
        doc: Only reported.
        enum: lfb-health
      - name: may-wait
        type: u32
        checks: {max: 1}
        doc: With 1, the session need not exist yet; until it does, it is unproven.
  - name: lfb-change
    attributes:
      - name: lfb
        type: nest
        nested-attributes: lfb
        multi-attr: true
      - name: link
        type: nest
        nested-attributes: lfb-link
        multi-attr: true
      - name: row
        type: nest
        nested-attributes: lfb-row
        multi-attr: true
  - name: lfb-global
    attributes:
      - name: admin-up
        type: u32
        doc: With 0, every port leaves all its frames to Linux.
        checks: {max: 1}
      - name: redirect-rate
        type: u32
        doc: Packets a second, for each redirect-in and redirect-out.
        checks: {min: 1, max: 1000000}
  - name: lfb-packet
    attributes:
      - name: instance
        type: u32
      - name: data
        type: binary
        checks: {min-len: 1}
      - name: metadata
        type: nest
        nested-attributes: lfb-metadatum
        multi-attr: true
      - name: step
        type: nest
        nested-attributes: lfb-step
        multi-attr: true
      - name: fate
        type: u32
        enum: lfb-fate
      - name: reason
        type: u32
        enum: lfb-reason
      - name: ifindex
        type: u32
        doc: Where a traced packet would leave.
  - name: lfb-metadatum
    attributes:
      - name: id
        type: u32
      - name: value
        type: binary
  - name: lfb-step
    attributes:
      - name: class
        type: u32
        enum: lfb-class
      - name: instance
        type: u32
      - name: port
        type: u32
        doc: The output that it takes; absent if it ends here.
      - name: index
        type: u32
      - name: reason
        type: u32
        enum: lfb-reason
      - name: metadata
        type: nest
        doc: As it leaves.
        nested-attributes: lfb-metadatum
        multi-attr: true
  - name: log
    doc: The parameters debug_core and the rest. The least is -1, which is off.
    attributes:
      - name: core
        type: s32
        checks: {max: 7}
      - name: netlink
        type: s32
        checks: {max: 7}
      - name: bfd
        type: s32
        checks: {max: 7}
      - name: lfb
        type: s32
        checks: {max: 7}
  - name: bfd-change
    attributes:
      - name: dry-run
        type: flag
        doc: Make every check, binding ports too, and then change nothing.
      - name: warnings
        type: u32
        doc: How many edits had a warning. The reply has only the first ones.
      - name: warning
        type: nest
        nested-attributes: warning
        multi-attr: true
      - name: new
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: set
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: del
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: flush
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: key-add
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: key-del
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: global-set
        type: nest
        nested-attributes: bfd-stats
        multi-attr: true
      - name: listener-new
        type: nest
        nested-attributes: bfd-listener
        multi-attr: true
      - name: listener-del
        type: nest
        nested-attributes: bfd-listener
        multi-attr: true
      - name: profile-new
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: profile-set
        type: nest
        nested-attributes: bfd
        multi-attr: true
      - name: profile-del
        type: nest
        nested-attributes: bfd
        multi-attr: true
  - name: warning
    attributes:
      - name: edit
        type: u32
        doc: Counted from 0.
      - name: text
        type: string

operations:
  list:
    - name: bfd-new
      doc: >-
        Create a session, with a warning if the peer is not reachable yet. If
        other owners have one on this path, join it: the lower of each of tx-us,
        rx-us and multiplier holds, and all else that is given must match. Fails
        with EEXIST if it does not, or if the id, the name or the path is taken.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name, tx-us, rx-us,
                       multiplier, admin-up, passive, demand, independent,
                       min-ttl, dscp, pdu-size, echo-tx-us, echo-rx-us,
                       echo-source-ipv4, echo-source-ipv6, damp-us, auth-type,
                       key-id, key, version, zero-checksum, profile, force-down,
                       local-discr, source-port, dry-run, key-file, may-wait]
        reply:
          attributes: [id, vrf, route-ifindex, route-ifname, route-local-ipv4,
                       route-local-ipv6]
    - name: bfd-set
      doc: >-
        Change the given settings of one session. The attributes that bfd-get
        takes select it.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name, tx-us, rx-us,
                       multiplier, admin-up, passive, demand, independent,
                       min-ttl, dscp, pdu-size, echo-tx-us, echo-rx-us,
                       echo-source-ipv4, echo-source-ipv6, damp-us, auth-type,
                       key-id, key, version, zero-checksum, profile, force-down,
                       key-file]
    - name: bfd-del
      doc: >-
        Take the given owners, or all, from one session, selected as in bfd-get.
        With the last one it is deleted, and its peer is told. There is a warning
        if a next hop uses it.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: &bfd-select
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name]
    - name: bfd-get
      doc: >-
        Get one session by id, by name, or by peer and as much of its path as
        makes it unique. A dump lists all that match, by rising id, and is marked
        NLM_F_DUMP_INTR if sessions came or went meanwhile.
      attribute-set: bfd
      do:
        request: *bfd-select
        reply: &bfd-session
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, tx-us, rx-us, multiplier, admin-up,
                       state, prev-state, diag, local-discr, remote-state,
                       remote-diag, remote-discr, remote-tx-us, remote-rx-us,
                       remote-multiplier, actual-tx-us, detect-us, polling,
                       state-age-us, silence-us, source-port, route-ifindex,
                       route-ifname, route-local-ipv4, route-local-ipv6,
                       rx-packets, rx-discards, tx-packets, tx-errors, ups,
                       downs, kind, vrf, name, passive, demand, independent,
                       min-ttl, dscp, pdu-size, echo-tx-us, echo-rx-us,
                       echo-source-ipv4, echo-source-ipv6, damp-us, auth-type,
                       key-id, key-ids, reason, hold-us, demanding,
                       remote-demand, remote-independent, remote-echo-rx-us,
                       actual-echo-us, echo-tx-packets, echo-rx-packets,
                       transition, version, heard, zero-checksum, blocking,
                       profile, overrides, force-down, unloading, echo-discards,
                       created-at-us, up-at-us, down-at-us, down-diag,
                       discard-at-us, echo-discard-at-us, key-file, may-wait]
      dump:
        request:
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name, first-id, limit]
        reply: *bfd-session
    - name: bfd-flush
      doc: As bfd-del, for all that a dump with these attributes would list.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: *bfd-select
    - name: bfd-stats-get
      doc: Get the namespace's counters.
      attribute-set: bfd-stats
      do:
        reply:
          attributes: [sessions, discard, admin-up, force-down, lateness]
    - name: bfd-new-ntf
      doc: A session was created.
      notify: bfd-get
      mcgrp: bfd
    - name: bfd-set-ntf
      doc: A session's settings changed.
      notify: bfd-get
      mcgrp: bfd
    - name: bfd-del-ntf
      doc: A session was deleted; the content is its last state.
      notify: bfd-get
      mcgrp: bfd
    - name: bfd-state-ntf
      doc: A session changed state.
      notify: bfd-get
      mcgrp: bfd
    - name: bfd-key-add
      doc: >-
        Accept one more key in a session that authenticates. Fails with EEXIST
        if its ID names another secret.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name, key-id, key, key-file]
    - name: bfd-key-del
      doc: Remove a key other than the one that the session sends with.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, target-discr,
                       peer-ipv4, peer-ipv6, local-ipv4, local-ipv6,
                       ifname, owners, kind, vrf, name, key-id]
    - name: bfd-poll
      doc: >-
        Start a Poll Sequence on a session that is Up. In Demand mode, the
        session goes Down if it is not answered.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: *bfd-select
    - name: bfd-global-set
      doc: Turn BFD on or off in the namespace. Sessions keep their own setting.
      attribute-set: bfd-stats
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [admin-up, force-down]
    - name: bfd-listener-new
      doc: >-
        Answer peers that have no session. With replace, it may take the
        place of one with the same ifname or discr, whose sessions stay unless
        the key changes.
      attribute-set: bfd-listener
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [ifname, vrf, discr, prefix, limit, tx-us, rx-us,
                       multiplier, admin-up, replace, id, owners, auth-type,
                       key-id, key, key-file, dry-run, may-wait]
    - name: bfd-listener-del
      doc: Delete a listener and the sessions that it made.
      attribute-set: bfd-listener
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [ifname, discr]
    - name: bfd-listener-get
      doc: List the listeners.
      attribute-set: bfd-listener
      dump:
        reply:
          attributes: [ifname, vrf, discr, prefix, limit, tx-us, rx-us,
                       multiplier, admin-up, sessions, packets, id, owners,
                       auth-type, key-id, key-file, may-wait]
    - name: bfd-profile-new
      doc: >-
        Create a profile, which has only the settings that are given. With
        replace, it may take the place of one of that name, as in
        bfd-profile-set.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, profile, owners, replace,
                       tx-us, rx-us, multiplier, admin-up, passive, demand,
                       independent, min-ttl, dscp, pdu-size, echo-tx-us,
                       echo-rx-us, damp-us, zero-checksum]
    - name: bfd-profile-set
      doc: >-
        Change a profile, named or numbered, and all its sessions; or nothing,
        if one of them cannot take the change.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, profile,
                       tx-us, rx-us, multiplier, admin-up, passive, demand,
                       independent, min-ttl, dscp, pdu-size, echo-tx-us,
                       echo-rx-us, damp-us, zero-checksum]
    - name: bfd-profile-del
      doc: Delete a profile. Fails with EBUSY while a session uses it.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [id, profile]
    - name: bfd-profile-get
      doc: List the profiles.
      attribute-set: bfd
      dump:
        reply:
          attributes: [id, profile, owners, sessions,
                       tx-us, rx-us, multiplier, admin-up, passive, demand,
                       independent, min-ttl, dscp, pdu-size, echo-tx-us,
                       echo-rx-us, damp-us, zero-checksum]
    - name: lfb-change
      doc: >-
        Make the given edits in their order, all or none. The graph that results
        is checked, and swapped in whole; rows take effect one by one. A refusal
        blames the edit or its attribute. What a row leaves out is zero, but
        settings keep their values. An LFB is deleted with its tables, and only
        if no link is left on it.
      attribute-set: lfb-change
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [lfb, link, row]
    - name: lfb-get
      doc: Get an LFB and its counters, or list them.
      attribute-set: lfb
      do:
        request:
          attributes: [class, instance]
        reply:
          attributes: [class, instance, id, owners, ifname, ifindex, mac-in,
                       packets, bytes, reason, ether-type, queue, vrf]
      dump:
        reply:
          attributes: [class, instance, id, owners, ifname, ifindex, mac-in,
                       packets, bytes, reason, ether-type, queue, vrf]
    - name: lfb-reset
      doc: Zero an LFB's counters.
      attribute-set: lfb
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [class, instance]
    - name: lfb-class-load
      doc: Load the module that has a class, if there is need.
      attribute-set: lfb
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [class]
    - name: lfb-link-get
      doc: List the links.
      attribute-set: lfb-link
      dump:
        reply:
          attributes: [id, owners, from-class, from-instance, from-port,
                       from-index, to-class, to-instance, to-port, to-index,
                       packets]
    - name: lfb-row-get
      doc: >-
        Get a row by index or prefix, or list a table by rising index. A missing
        LFB gives ENODEV, and a missing row ENOENT.
      attribute-set: lfb-row
      do:
        request:
          attributes: [class, instance, table, index, longest, ipv4, ipv6,
                       prefix-len]
        reply:
          attributes: [class, instance, table, index, owners, admin-up,
                       bridging, promiscuous, metadata-id, mac, logical-port,
                       ether-type, output, in-port, vlan, dst-mac, src-mac,
                       l2-port, ipv4, ipv6, prefix-len, ecmp, default-route,
                       hop-selector, l3-port, mtu, encap-index, value, filter,
                       session, port, member, backup, health, may-wait]
      dump:
        request:
          attributes: [class, instance, table, index, limit]
        reply:
          attributes: [class, instance, table, index, owners, admin-up,
                       bridging, promiscuous, metadata-id, mac, logical-port,
                       ether-type, output, in-port, vlan, dst-mac, src-mac,
                       l2-port, ipv4, ipv6, prefix-len, ecmp, default-route,
                       hop-selector, l3-port, mtu, encap-index, value, filter,
                       session, port, member, backup, health, may-wait]
    - name: lfb-global-set
      doc: Change the namespace's settings.
      attribute-set: lfb-global
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [admin-up, redirect-rate]
    - name: lfb-global-get
      doc: Get the namespace's settings.
      attribute-set: lfb-global
      do:
        reply:
          attributes: [admin-up, redirect-rate]
    - name: lfb-packet-send
      doc: Give a packet to a redirect-in; without an instance, to the lowest.
      attribute-set: lfb-packet
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [instance, data, metadata]
    - name: lfb-packet-ntf
      doc: A packet has reached a redirect-out.
      attribute-set: lfb-packet
      mcgrp: packet
      event:
        attributes: [instance, data, metadata]
    - name: lfb-trace
      doc: >-
        Follow a frame as if the phy of this instance had received it. Nothing
        is sent or counted.
      attribute-set: lfb-packet
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [instance, data]
        reply:
          attributes: [step, fate, reason, ifindex]
    - name: bfd-peer-ntf
      doc: The peer of a session that stays Up changed its timers or its bits.
      notify: bfd-get
      mcgrp: bfd
    - name: log-set
      doc: Set log levels, which hold for all namespaces.
      attribute-set: log
      flags: [admin-perm]
      do:
        request:
          attributes: [core, netlink, bfd, lfb]
    - name: lock
      doc: >-
        Take the namespace's advisory lock, until this socket is closed. Fails
        with EBUSY while another socket has it. It stops no request; clients that
        read the configuration and then change it use it to take turns.
      attribute-set: bfd-stats
      flags: [uns-admin-perm]
      do: {}
    - name: bfd-change
      doc: >-
        Make the given edits in their order, all or none. Each has the attributes
        of the operation of its name, less dry-run, and sees the edits before it.
        No packet or notification is sent before all have passed, and each session
        then goes straight to its last settings. A refusal blames the edit or its
        attribute.
      attribute-set: bfd-change
      flags: [uns-admin-perm]
      do:
        request:
          attributes: [dry-run, new, set, del, flush, key-add, key-del,
                       global-set, listener-new, listener-del, profile-new,
                       profile-set, profile-del]
        reply:
          attributes: [warnings, warning]

mcast-groups:
  list:
    - name: bfd
    - name: packet
