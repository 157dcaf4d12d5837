# SPDX-License-Identifier: GPL-2.0
# What kfe.yaml cannot hold, because the kernel's schema for specs has no place
# for it. `make generate` reads both files.

# Checks that hold in one operation only, or that have a negative limit.
checks:
  lfb-trace:
    data: {min-len: 14}
  log-set:
    core: &log-level {min: -1}
    netlink: *log-level
    bfd: *log-level
    lfb: *log-level

# The attribute sets that have a policy as a nest, each with the attributes
# that this policy refuses.
nests:
  prefix: []
  lfb: [ifindex, mac-in, packets, bytes, reason, ether-type, queue, vrf]
  lfb-link: [packets]
  lfb-row: [limit, longest, health]
  lfb-metadatum: []

# In these attribute sets, the handler validates each nest as it parses it.
batches: [lfb-change, bfd-change]

# The attributes that are wiped from every request, also inside nests.
secrets:
  bfd: [key]
  bfd-listener: [key]

# Joining these multicast groups takes CAP_NET_ADMIN.
admin-groups: [packet]

# The settings of a session, by attribute, in the order of the command's output.
# The operations that list an attribute decide whether a profile can have it.
#   form        flag, time, number, admin or address
#   default     0 if absent; by-kind gives other defaults for some kinds
#   member      of struct bfd_settings; the attribute's name if absent
#   word        the command's keyword; the attribute's name if absent
#   json        the JSON key; the attribute's name if absent
#   may-be-off  the word "off" gives 0; true for a flag
#   least       the least number other than 0, where the spec has no min
#   shown       when text shows it: always, never, or in details. If absent,
#               when it is not the default.
#   help        for `kfe bfd help`
settings:
  tx-us:
    {form: time, default: 300000, member: protocol.tx_us, word: tx,
     shown: always, help: how often we want to send (300ms)}
  rx-us:
    {form: time, default: 300000, member: protocol.rx_us, word: rx,
     shown: always, help: how often we can receive (300ms)}
  multiplier:
    {form: number, default: 3, member: protocol.multiplier, shown: always,
     help: packets that the peer may miss (3)}
  admin-up:
    {form: admin, default: 1, member: protocol.admin_up, word: admin,
     json: admin, shown: never, help: "down keeps the session, but idle (up)"}
  force-down:
    {form: flag, member: protocol.force_down,
     help: "fail it: the peer takes the path for dead"}
  passive:
    {form: flag, member: protocol.passive,
     help: wait for the peer to speak first}
  demand:
    {form: flag, member: protocol.demand,
     help: ask the peer to send only when polled}
  independent:
    {form: flag, member: protocol.independent,
     help: set the Control Plane Independent bit}
  echo-tx-us:
    {form: time, member: protocol.echo_tx_us, word: echo, json: echo_us,
     may-be-off: true, help: send echoes}
  echo-rx-us:
    {form: time, by-kind: {single-hop: 50000}, member: protocol.echo_rx_us,
     word: echo-rx, may-be-off: true, shown: details,
     help: how often we can loop the peer's (50ms)}
  echo-source-ipv4:
    {form: address, word: echo-source, json: echo_source, may-be-off: true,
     help: send echoes from this address}
  min-ttl:
    {form: number, default: 1,
     by-kind: {single-hop: 255, echo-only: 254, micro: 255},
     help: for multihop (1)}
  dscp:
    {form: number, default: 48, help: "(48, which is CS6)"}
  pdu-size:
    {form: number, word: size, json: size, may-be-off: true, least: 24,
     help: "pad the UDP payload, to test the MTU"}
  damp-us:
    {form: time, word: damp, may-be-off: true,
     help: hold a flapping session down}
  zero-checksum:
    {form: flag, help: accept IPv6 without a UDP checksum}

# The module reports these settings first, in this order, and then the others.
report-order: [tx-us, rx-us, multiplier, admin-up, passive, demand, independent,
               echo-tx-us, echo-rx-us, damp-us, pdu-size]

# The defaults of a listener, where they are not those of a session.
listener-defaults: {limit: 64}

# The enums whose names the command prints.
names: [bfd-state, bfd-diag, bfd-kind, bfd-auth, bfd-reason, bfd-discard,
        lfb-reason, lfb-health, lfb-fate]

# The classes of lfb-class.
#   name    in xml/, which has the class's ID and version
#   module  the class is in a module of its own, which registers it
#   tables  the components that are tables of the module. Each has its name in
#           lfb-table, and how many of its first fields are unique together.
#   fields  as below, for this class only
classes:
  phy: {name: EtherPHYCop}
  mac-in:
    name: EtherMACIn
    tables: {LocalMACAddresses: [local-macs, 1]}
  classifier:
    name: EtherClassifier
    tables: {EtherDispatchTable: [ether-dispatch, 2],
             VlanInputTable: [vlan-input, 2]}
  encap:
    name: EtherEncap
    tables: {EncapTable: [encap, 0]}
  mac-out: {name: EtherMACOut}
  ipv4-validator: {name: IPv4Validator}
  ipv6-validator: {name: IPv6Validator}
  ipv4-lpm:
    name: IPv4UcastLPM
    tables: {IPv4PrefixTable: [prefix, 2]}
  ipv6-lpm:
    name: IPv6UcastLPM
    tables: {IPv6PrefixTable: [prefix, 2]}
  ipv4-next-hop:
    name: IPv4NextHop
    tables: {IPv4NextHopTable: [next-hop, 0]}
    fields: {NextHopIPAddr: ipv4}
  ipv6-next-hop:
    name: IPv6NextHop
    tables: {IPv6NextHopTable: [next-hop, 0]}
    fields: {NextHopIPAddr: ipv6}
  redirect-in: {name: RedirectIn}
  redirect-out: {name: RedirectOut}
  dispatch:
    name: BasicMetadataDispatch
    tables: {MetadataDispatchTable: [dispatch, 1]}
  scheduler: {name: GenericScheduler}
  ife:
    name: IFE
    module: true
    tables: {IFETable: [ife, 0]}
  failover:
    name: Ext-Failover
    tables: {Hops: [failover, 0]}

# A field in xml/ has the attribute of the same name, case and hyphens aside:
# MinTTL has min-ttl. These fields of the tables above have another attribute.
# A field with null is always zero. A row that is no struct goes by its type.
fields:
  DefaultRouteFlag: default-route
  DSTFE: dst-mac
  ECMPFlag: ecmp
  IEEEMAC: mac
  IFETYPE: ether-type
  IncomingPortID: in-port
  IPv4Address: ipv4
  IPv6Address: ipv6
  L2PortID: l2-port
  L3PortID: l3-port
  LFBOutputSelectIndex: output
  LogicalPortID: logical-port
  MediaEncapInfoIndex: encap-index
  Members: member
  MetadataValue: value
  MetaFilterList: filter
  OutputIndex: output
  Reserved: null
  SRCFE: src-mac
  StatId: null
  VlanID: vlan

# The structs of Ext-BFD, each with its attribute set and such exceptions. An
# address goes by its IPv4 attribute. A field with pad is only written.
bfd-structs:
  BFDSession:
    set: bfd
    fields: {Peer: peer-ipv4, Local: local-ipv4, Interface: ifname,
             PreviousState: prev-state, RouteLocal: route-local-ipv4,
             RouteInterface: route-ifname, EchoSource: echo-source-ipv4,
             Keys: key-ids, Poll: pad}
  BFDSessionCounters: {set: bfd}
  BFDProfile:
    set: bfd
    fields: {Name: profile}
  BFDListener:
    set: bfd-listener
    fields: {Interface: ifname, Allow: prefix}
