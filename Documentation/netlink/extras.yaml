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
batches: [lfb-change]

# The attributes that are wiped from every request, also inside nests.
secrets:
  bfd: [key]
  bfd-listener: [key]

# Joining these multicast groups takes CAP_NET_ADMIN.
admin-groups: [packet]
