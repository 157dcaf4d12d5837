# SPDX-License-Identifier: GPL-2.0
"""The names, numbers and types of the standard MIBs, for net-snmp's tools.

Debian ships no IETF module, so the tests write small ones from these tables.
unit/snmp compares them with the standards.
"""
import re

STD, DRAFT, FORCES = "BFD-STD-MIB", "KFE-BFD-MIB", "FORCES-MIB"


def enum(names, first=1, more=""):
    return "INTEGER { " + ", ".join(
        f"{name}({number})" for number, name
        in enumerate(names.split(), first)) + more + " }"


UNSIGNED, SIGNED, BYTES = "Unsigned32", "Integer32", "OCTET STRING"
COUNT, COUNT64, GAUGE, TICKS = "Counter32", "Counter64", "Gauge32", "TimeTicks"
TRUTH = enum("true false")
ADMIN = enum("enabled disabled adminDown down")
OPER = enum("up down adminDown")
FAMILY = enum("unknown ipv4 ipv6 ipv4z ipv6z", 0, ", dns(16)")
STORAGE = enum("other volatile nonVolatile permanent readOnly")
STATUS = enum("active notInService notReady createAndGo createAndWait destroy")
DIAG = enum("""noDiagnostic controlDetectionTimeExpired echoFunctionFailed
    neighborSignaledSessionDown forwardingPlaneReset pathDown
    concatenatedPathDown administrativelyDown reverseConcatenatedPathDown
    misConnectivityDefect""", 0)

# The columns of each table, from number 1 on.
SESSION = dict(
    Index=UNSIGNED, VersionNumber=UNSIGNED,
    Type=enum("""singleHop multiHopTotallyArbitraryPaths
        multiHopOutOfBandSignaling multiHopUnidirectionalLinks"""),
    Discriminator=UNSIGNED, RemoteDiscr=UNSIGNED, DestinationUdpPort=UNSIGNED,
    SourceUdpPort=UNSIGNED, EchoSourceUdpPort=UNSIGNED, AdminStatus=ADMIN,
    OperStatus=OPER, State=enum("adminDown down init up failing"),
    RemoteHeardFlag=TRUTH, Diag=DIAG,
    OperMode=enum("""asyncModeWEchoFunction asynchModeWOEchoFunction
        demandModeWEchoFunction demandModeWOEchoFunction"""),
    DemandModeDesiredFlag=TRUTH, ControlPlaneIndepFlag=TRUTH,
    MultipointFlag=TRUTH, Interface=SIGNED, SrcAddrType=FAMILY, SrcAddr=BYTES,
    DstAddrType=FAMILY, DstAddr=BYTES, GTSM=TRUTH, GTSMTTL=UNSIGNED,
    DesiredMinTxInterval=UNSIGNED, ReqMinRxInterval=UNSIGNED,
    ReqMinEchoRxInterval=UNSIGNED, DetectMult=UNSIGNED,
    NegotiatedInterval=UNSIGNED, NegotiatedEchoInterval=UNSIGNED,
    NegotiatedDetectMult=UNSIGNED, AuthPresFlag=TRUTH,
    AuthenticationType=enum("""noAuthentication reserved simplePassword keyedMD5
        meticulousKeyedMD5 keyedSHA1 meticulousKeyedSHA1""", -1),
    AuthenticationKeyID=SIGNED, AuthenticationKey=BYTES, StorageType=STORAGE,
    RowStatus=STATUS)
PERFORMANCE = dict(
    PerfCtrlPktIn=COUNT, PerfCtrlPktOut=COUNT, PerfCtrlPktDrop=COUNT,
    PerfCtrlPktDropLastTime=TICKS, PerfEchoPktIn=COUNT, PerfEchoPktOut=COUNT,
    PerfEchoPktDrop=COUNT, PerfEchoPktDropLastTime=TICKS, UpTime=TICKS,
    PerfLastSessDownTime=TICKS, PerfLastCommLostDiag=DIAG,
    PerfSessUpCount=COUNT, PerfDiscTime=TICKS, PerfCtrlPktInHC=COUNT64,
    PerfCtrlPktOutHC=COUNT64, PerfCtrlPktDropHC=COUNT64,
    PerfEchoPktInHC=COUNT64, PerfEchoPktOutHC=COUNT64,
    PerfEchoPktDropHC=COUNT64)
ASSOCIATION = dict(
    CEID=f"{BYTES} (SIZE (4))", FEID=f"{BYTES} (SIZE (4))",
    RunningProtocolVersion=SIGNED, TimeUp=TICKS, TimeDown=TICKS,
    HBMsgSent=GAUGE, HBMsgReceived=GAUGE, OperMsgSent=GAUGE,
    OperMsgReceived=GAUGE, CounterDiscontinuityTime=TICKS)
ACCESS = dict(bfdSessIndex="not-accessible",
              forcesAssociationCEID="not-accessible",
              forcesAssociationFEID="not-accessible",
              forcesAssociationTimeDown="accessible-for-notify")


def node(name, place):
    return f"{name} OBJECT IDENTIFIER ::= {{ {place} }}\n"


def leaf(name, syntax, place, access="read-write", index=""):
    """The agent decides what can be written, so the tools refuse nothing."""
    return (f"{name} OBJECT-TYPE SYNTAX {syntax} MAX-ACCESS "
            f"{ACCESS.get(name, access)} STATUS current {index} "
            f"::= {{ {place} }}\n")


def leaves(parent, prefix, syntaxes):
    return "".join(leaf(prefix + name, syntax, f"{parent} {number}") for
                   number, (name, syntax) in enumerate(syntaxes.items(), 1))


def table(name, place, index, prefix, columns):
    return (leaf(f"{name}Table", "SEQUENCE OF Row", place, "not-accessible") +
            leaf(f"{name}Entry", "Row", f"{name}Table 1", "not-accessible",
                 f"INDEX {{ {index} }}") +
            leaves(f"{name}Entry", prefix, columns))


def notifications(root, parent, prefix, names):
    return node(parent, f"{root} 0") + "".join(
        node(prefix + name, f"{parent} {number}")
        for number, name in enumerate(names.split(), 1))


def types(**syntaxes):
    return "".join(f"{name} ::= {syntax}\n"
                   for name, syntax in syntaxes.items())


IN_MIB_2 = "IMPORTS mib-2 FROM SNMPv2-SMI;\n"
MODULES = {
    # What our own module imports.
    "SNMPv2-SMI": node("mib-2", "iso 3 6 1 2 1") +
    node("enterprises", "iso 3 6 1 4 1") + node("snmpModules", "iso 3 6 1 6 3"),
    "SNMPv2-TC": types(TruthValue=TRUTH, RowStatus=STATUS, StorageType=STORAGE,
                       TimeStamp=TICKS),
    "SNMPv2-CONF": "",
    "IF-MIB": types(InterfaceIndexOrZero=SIGNED),
    "INET-ADDRESS-MIB": types(InetAddress=BYTES, InetAddressType=FAMILY,
                              InetPortNumber=UNSIGNED),

    "SNMPv2-MIB": "IMPORTS mib-2, snmpModules FROM SNMPv2-SMI;\n" +
    node("system", "mib-2 1") + leaf("sysUpTime", TICKS, "system 3") +
    node("snmpTrap", "snmpModules 1 1 4") +
    leaf("snmpTrapOID", "OBJECT IDENTIFIER", "snmpTrap 1") +
    leaf("snmpTrapEnterprise", "OBJECT IDENTIFIER", "snmpTrap 3"),

    STD: IN_MIB_2 + node("bfdMIB", "mib-2 222") +
    notifications("bfdMIB", "bfdNotifications", "bfdSess", "Up Down") +
    node("bfdObjects", "bfdMIB 1") + node("bfdScalarObjects", "bfdObjects 1") +
    leaves("bfdScalarObjects", "bfd", dict(
        AdminStatus=ADMIN, OperStatus=OPER, NotificationsEnable=TRUTH,
        SessIndexNext=UNSIGNED)) +
    table("bfdSess", "bfdObjects 2", "bfdSessIndex", "bfdSess", SESSION) +
    table("bfdSessPerf", "bfdObjects 3", "bfdSessIndex", "bfdSess",
          PERFORMANCE) +
    table("bfdSessDiscMap", "bfdObjects 4", "bfdSessDiscriminator", "bfdSess",
          dict(DiscMapIndex=UNSIGNED)) +
    table("bfdSessIpMap", "bfdObjects 5", "bfdSessInterface, "
          "bfdSessSrcAddrType, bfdSessSrcAddr, bfdSessDstAddrType, "
          "bfdSessDstAddr", "bfdSess", dict(IpMapIndex=UNSIGNED)),

    FORCES: IN_MIB_2 + node("forcesMib", "mib-2 187") +
    notifications("forcesMib", "forcesMibNotifications",
                  "forcesAssociationEntry", "Up Down UpStats DownStats") +
    node("forcesMibObjects", "forcesMib 1") +
    leaf("forcesLatestProtocolVersionSupported", SIGNED, "forcesMibObjects 1") +
    node("forcesAssociations", "forcesMibObjects 2") +
    table("forcesAssociation", "forcesAssociations 1",
          "forcesAssociationCEID, forcesAssociationFEID", "forcesAssociation",
          ASSOCIATION),
}


def write(folder):
    folder.mkdir()
    for name, body in MODULES.items():
        (folder / name).write_text(f"{name} DEFINITIONS ::= BEGIN\n{body}END\n")
    return folder


def readable(module):
    return set(re.findall(r"(\w+) OBJECT-TYPE .* read-write", MODULES[module]))


def grouped_objects(text):
    """The objects in the conformance groups of a module's text."""
    return {name for group in re.findall(
        r"OBJECT-GROUP\s+OBJECTS\s*{([^}]*)}", text)
        for name in re.findall(r"\w+", group)}
