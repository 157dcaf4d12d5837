# SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note
name: kfe
# Only for uns-admin-perm, which the stricter schema of Linux 6.12 lacks.
protocol: genetlink-legacy
uapi-header: linux/kfe.h
doc: >-
  BFD sessions of the caller's network namespace. Every refusal carries an
  extended ACK message. Unknown attributes are refused.

definitions:
  - name: bfd-min-interval-us
    type: const
    value: 1000
  - name: owner
    type: flags
    doc: The kind of client that asked for an object.
    entries: [static, forces, snmp, frr]
  - name: bfd-state
    type: enum
    doc: Session states, numbered as in RFC 5880.
    entries: [admin-down, down, init, up]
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
  - name: bfd-discard
    type: enum
    doc: Why a received packet was discarded.
    value-start: 1
    render-max: true
    entries:
      - name: truncated
        doc: The UDP payload is under 24 bytes.
      - name: bad-version
        doc: The version is not 1.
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
        doc: The TTL or hop limit is not 255.
      - name: wrong-path
        doc: The session uses another interface or IP version.
      - name: auth-unexpected
        doc: The A bit is set and the session does not authenticate.
      - name: admin-down
        doc: The session is administratively down.

attribute-sets:
  - name: bfd
    attributes:
      - name: pad
        type: pad
      - name: id
        type: u32
        doc: Names the session in its namespace. Chosen by the kernel if absent.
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
        checks: {min: 1000}
      - name: rx-us
        type: u32
        doc: Required Min RX Interval. 300000 if absent.
        checks: {min: 1000}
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
  - name: bfd-stats
    attributes:
      - name: sessions
        type: u32
      - name: discard
        type: nest
        nested-attributes: counter
        multi-attr: true
  - name: counter
    attributes:
      - name: pad
        type: pad
      - name: reason
        type: u32
        enum: bfd-discard
      - name: packets
        type: u64

operations:
  list:
    - name: bfd-new
      doc: >-
        Create a session. Fails with EEXIST if the id or the path is taken.
        Succeeds with a warning if the peer is not reachable yet.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: &bfd-config
          attributes: [id, peer-ipv4, peer-ipv6, local-ipv4, local-ipv6, ifname,
                       owners, tx-us, rx-us, multiplier, admin-up]
        reply:
          attributes: [id]
    - name: bfd-set
      doc: >-
        Change the given settings of one session. The id, addresses, interface
        and owners select it, as in bfd-get.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: *bfd-config
    - name: bfd-del
      doc: Delete one session, selected as in bfd-get, and tell its peer.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: &bfd-select
          attributes: [id, peer-ipv4, peer-ipv6, local-ipv4, local-ipv6, ifname,
                       owners]
    - name: bfd-get
      doc: >-
        Get one session by id, or by peer and as much of its path as makes it
        unique. A dump lists all that match, by rising id, and is marked
        NLM_F_DUMP_INTR if sessions came or went meanwhile.
      attribute-set: bfd
      do:
        request: *bfd-select
        reply: &bfd-session
          attributes: [id, peer-ipv4, peer-ipv6, local-ipv4, local-ipv6, ifname,
                       owners, tx-us, rx-us, multiplier, admin-up, state,
                       prev-state, diag, local-discr, remote-state, remote-diag,
                       remote-discr, remote-tx-us, remote-rx-us,
                       remote-multiplier, actual-tx-us, detect-us, polling,
                       state-age-us, silence-us, source-port, route-ifindex,
                       route-ifname, route-local-ipv4, route-local-ipv6,
                       rx-packets, rx-discards, tx-packets, tx-errors, ups,
                       downs]
      dump:
        request: *bfd-select
        reply: *bfd-session
    - name: bfd-flush
      doc: Delete every session that a dump with these attributes would list.
      attribute-set: bfd
      flags: [uns-admin-perm]
      do:
        request: *bfd-select
    - name: bfd-stats-get
      doc: Get the namespace's counters.
      attribute-set: bfd-stats
      do:
        reply:
          attributes: [sessions, discard]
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

mcast-groups:
  list:
    - name: bfd
