# SPDX-License-Identifier: GPL-2.0
"""The module's policies, operations and multicast groups."""
import c
from schema import (DEFINITIONS, EXTRAS, GROUPS, OPS, SETS, Item, constant,
                    entries, lower, request)

# A policy holds limits up to this; for larger ones it points to a range.
S16_MAX = 32767
REQUESTS = {name: op for name, op in OPS.items() if {"do", "dump"} & set(op)}
HANDLERS = {"do": "struct genl_info *info",
            "dump": "struct netlink_callback *cb"}


def policy_name(name: str) -> str:
    return lower("kfe", name, "nl_policy")


def range_name(group: str, attr: Item) -> str:
    return lower("kfe", group, attr["name"], "range")


def needs_range(attr: Item) -> bool:
    checks = attr.get("checks", {})
    return bool(max(checks.get("min", 0), checks.get("max", 0)) > S16_MAX)


def limited(kind: str, least: int | None, most: int | None) -> str:
    if least and most is not None:
        return f"NLA_POLICY_RANGE({kind}, {least}, {most})"
    if most is not None:
        return f"NLA_POLICY_MAX({kind}, {most})"
    if least:
        return f"NLA_POLICY_MIN({kind}, {least})"
    return f"{{ .type = {kind} }}"


def rule(group: str, attr: Item, more_checks: Item) -> str:
    checks = attr.get("checks", {}) | more_checks
    kind = f"NLA_{attr['type'].upper()}"
    if attr["type"] == "nest":
        if group in EXTRAS["batches"]:
            return "{ .type = NLA_NESTED }"
        return f"NLA_POLICY_NESTED({policy_name(attr['nested-attributes'])})"
    if attr["type"] == "string":
        return f"{{ .type = NLA_NUL_STRING, .len = {checks['max-len']} }}"
    if "exact-len" in checks:
        return f"NLA_POLICY_EXACT_LEN({checks['exact-len']})"
    if attr["type"] == "binary":
        return limited(kind, checks.get("min-len"), checks.get("max-len"))
    if "enum" in attr:
        values = entries(attr["enum"]).values()
        if DEFINITIONS[attr["enum"]]["type"] == "flags":
            return f"NLA_POLICY_MASK({kind}, {sum(values):#x})"
        checks = {"min": min(values), "max": max(values)} | checks
    if needs_range(attr):
        return f"NLA_POLICY_FULL_RANGE({kind}, &{range_name(group, attr)})"
    return limited(kind, checks.get("min"), checks.get("max"))


def policies() -> dict[str, list[str]]:
    """The rules of each policy, by its declaration. Nests come first."""
    wanted = [(group, group, [name for name in SETS[group]
                              if name not in ("pad", *refused)])
              for group, refused in EXTRAS["nests"].items()]
    wanted += [(name, op["attribute-set"], request(name))
               for name, op in REQUESTS.items() if request(name)]
    return {
        f"const struct nla_policy {policy_name(owner)}"
        f"[{constant('a', group, 'max')} + 1]":
        [c.at(constant("a", group, name), rule(
            group, attr, EXTRAS["checks"].get(owner, {}).get(name, {})))
         for name, attr in SETS[group].items() if name in names]
        for owner, group, names in wanted}


def ranges() -> c.Lines:
    for group, attrs in SETS.items():
        for attr in filter(needs_range, attrs.values()):
            yield c.block(f"static KFE_RANGE {range_name(group, attr)} =", [
                f".min = {attr['checks'].get('min', 0)}",
                f".max = {attr['checks'].get('max', 'U32_MAX')}"])


def secrets(group: str) -> list[str]:
    """The initializers of a set's struct kfe_nl_secret."""
    found = []
    for name, attr in SETS[group].items():
        inner = attr.get("nested-attributes")
        if name in EXTRAS["secrets"].get(group, []):
            found.append(f"{{ {constant('a', group, name)} }}")
        elif inner and secrets(inner):
            found.append(f"{{ {constant('a', group, name)}, "
                         f"{lower('kfe', inner, 'secrets')} }}")
    return found


def handler(op: str, mode: str) -> str | None:
    return lower("kfe_nl", op, f"{mode}it") if mode in OPS[op] else None


def operation(name: str, op: Item) -> str:
    flags = [lower("genl", flag).upper() for flag in op.get("flags", [])]
    if flags and "dump" in op:
        raise SystemExit(f"{name}: the module checks no permission for a dump")
    takes = bool(request(name))
    return c.struct(
        cmd=constant("cmd", name),
        doit=handler(name, "do"),
        dumpit=handler(name, "dump"),
        policy=policy_name(name if takes else "empty"),
        maxattr=constant("a", op["attribute-set"], "max") if takes else 1,
        internal_flags=" | ".join(flags) or None)


def source() -> c.Lines:
    yield '#include "netlink.h"'
    yield from ranges()
    for declaration, rules in policies().items():
        yield c.block(f"{declaration} =", rules)
    yield c.block(f"static const struct nla_policy {policy_name('empty')}[2] =",
                  ["[1] = { .type = NLA_REJECT }"])
    yield c.block("const struct genl_ops kfe_nl_ops[] =",
                  [operation(*pair) for pair in REQUESTS.items()])
    yield c.block("const struct genl_multicast_group kfe_nl_groups[] =", [
        c.at(constant("nlgrp", name), c.struct(
            name=constant("mcgrp", name), flags="GENL_MCAST_CAP_NET_ADMIN"
            if name in EXTRAS["admin-groups"] else None)) for name in GROUPS])
    # A set that nests another comes after it in the spec.
    for group in filter(secrets, SETS):
        yield c.block("static const struct kfe_nl_secret "
                      f"{lower('kfe', group, 'secrets')}[] =",
                      [*secrets(group), "{}"])
    yield c.block(
        "const struct kfe_nl_secret *const kfe_nl_secrets[KFE_CMD_MAX + 1] =",
        [c.at(constant("cmd", name),
              lower("kfe", op["attribute-set"], "secrets"))
         for name, op in REQUESTS.items() if secrets(op["attribute-set"])])


def header() -> c.Lines:
    yield "#include <net/genetlink.h>\n#include <uapi/kfe.h>"
    yield c.block("enum", [constant("nlgrp", name) for name in GROUPS])
    yield "\n".join(f"extern {declaration};" for declaration in policies())
    yield (f"extern const struct genl_ops kfe_nl_ops[{len(REQUESTS)}];\n"
           "extern const struct genl_multicast_group "
           f"kfe_nl_groups[{len(GROUPS)}];")
    yield "\n".join(f"int {handler(name, mode)}(struct sk_buff *skb, {last});"
                    for name in REQUESTS for mode, last in HANDLERS.items()
                    if handler(name, mode))


def files() -> dict[str, str]:
    return {"kmod/netlink-gen.c": c.source(source()),
            "kmod/netlink-gen.h": c.header("KFE_NETLINK_GEN_H", header())}
