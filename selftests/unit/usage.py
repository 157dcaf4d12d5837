#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Help, and mistakes that are caught before the kernel or a peer is asked."""
from lib import host
from lib.ktap import contains, main, test


@test
def help_at_each_level():
    for words in ("help", "-h", "bfd help", "bfd add help", "bfd stats help",
                  "monitor help", "fe help", "fe set help", "fe show help",
                  "port help", "port add help", "nexthop del help",
                  "route add help", "lfb trace help", "lfb set help"):
        contains(host.run(f"kfe {words}"), "Usage: kfe ")
    for daemon in "kfe-agent", "kfe-ce":
        contains(host.run(f"{daemon} --help"), f"Usage: {daemon} ")
    host.refused("kfe", 1, "Usage: kfe ")


@test
def mistakes_quote_the_word():
    for words, cause in (
            ("bdf", '"bdf" is unknown; after "kfe" come bfd,'),
            ("-x bfd", '"-x"'), ("-n", '"-n" needs a value'),
            ("-n ../x bfd", '"../x"'), ("-b - bfd", '"bfd" cannot follow'),
            ("bfd sh", '"sh" is unknown'),
            ("bfd add", '"peer ADDR" is required'),
            ("bfd del dev eth0", '"name NAME" or "id N" is required'),
            ("bfd set id 1", "nothing to set"),
            ("bfd add peer", '"peer" needs a value'),
            ("bfd add peer 10.1", '"10.1" is not an IPv4 or IPv6 address'),
            ("bfd add peer fe80::1 local fe80::2%eth0", 'with "dev"'),
            ("bfd add peer fe80::1%eth0 dev eth1", '"dev" is given twice'),
            ("route add 10.0.0.0/255.0.255.0 nexthop 1", '"255.0.255.0"'),
            ("-color=blue bfd", '"blue"'),
            ("bfd add peer ::2 peer ::3", '"peer" is given twice'),
            ("bfd add peer ::2 tx 50", 'tx: "50" is not a time'),
            ("bfd add peer ::2 rx 999us", '"999us" is not from 1ms to'),
            ("bfd add peer ::2 multiplier 256", '"256"'),
            ("bfd add peer ::2 id 0", 'id: "0"'),
            ("bfd add peer ::2 admin off", '"off"'),
            ("bfd add peer ::2 dev 0123456789abcdef", "1 to 15"),
            ("bfd show tx 1s", '"tx" is not one of: peer dev local vrf'),
            ("bfd add peer ::2 multihop echo-only", '"echo-only" is given'),
            ("bfd add peer ::2 auth md5", '"md5" is not one of: none simple'),
            ("bfd add peer ::2 size 23", '"23"'),
            ("bfd key add id 1 key-id 1", "key-file is required"),
            ("bfd global admin", "needs a value"),
            ("bfd flush owner me", '"me"'), ("monitor all", '"all"'),
            ("fe get 2", "needs FEID PATH"), ("fe set 2 SM", "PATH VALUE"),
            ("port add", '"dev IF" is required'), ("port add eth0", '"eth0"'),
            ("nexthop add id 1 via ::2", '"dev IF" or'),
            ("nexthop add id 0 dev eth0", 'id: "0"'),
            ("nexthop add id 1 dev eth0 backup 2", "only a group"),
            ("nexthop add id 1 group 2//3", 'group: ""'),
            ("nexthop add id 1 group 2" + "/2" * 32, "at most 32"),
            ("nexthop add id 1 dev eth0 lladdr 2:0:0:0:0:1", "no MAC"),
            ("route add 10.0.0.1/8 nexthop 1", "bits set"),
            ("route add ::/0", '"nexthop N"'), ("route get", "PREFIX"),
            ("lfb trace dev a from ::1 to 10.0.0.1", "one family"),
            ("lfb get EtherEncap/Nope", '"Nope"'), ("lfb set SM", "VALUE"),
            ("fe transact", "needs a FILE"),
            ("fe get two SM", '"two"'), ("fe del 2 SM x", '"x"'),
            ("fe set 2 SM {x", "bad JSON")):
        host.refused(f"kfe {words}", 1, cause)
    host.refused("kfe -n kfe-no-such bfd", 2, '"kfe-no-such": No such file')


@test
def a_slip_gets_a_suggestion():
    for words, meant in (("bdf", "bfd"), ("bfd sh", "show"),
                         ("-breif", "brief"),
                         ("bfd add peer ::2 multiplyer 3", "multiplier"),
                         ("route add ::/0 next-hop 1", "nexthop"),
                         ("bfd flush owner Static", "static")):
        host.refused(f"kfe {words}", 1, f'; did you mean "{meant}"?')
    for words in "zebra", "bfd add peer ::2 key my multiplyer":
        assert "mean" not in host.attempt(f"kfe {words}").stderr


@test
def bad_keys_are_not_quoted():
    file = host.scratch() / "key"
    for words, content, cause in (
            ("key hushhushhushhushhushhush", b"", "1 to 16 bytes"),
            ("key-hex hush", b"", "hexadecimal"),
            ("key be hush", b"", "after the key"),
            (f"key-file {file}", b"\r\n", "1 to 16 bytes"),
            (f"key-file {file}", b"hush\nhush", "more than one line"),
            (f"key-file {file}", b"hush \n", "blank"),
            (f"key-file {file}", "hush".encode("utf-16"), "UTF-8"),
            (f"key-file {file}x", b"", "No such file")):
        file.write_bytes(content)
        done = host.attempt(f"kfe bfd key add id 1 key-id 1 {words}")
        contains(done.stderr, cause)
        assert done.returncode == 1 and "hush" not in done.stderr, done


@test
def bad_batches():
    for text, cause in ((b"\n\nbfd 'add", "stdin:3: a ' is not closed"),
                        ("bfd show".encode("utf-16"), "not UTF-16"),
                        (b"# old Mac\rbfd show\r", "lone CR"),
                        (b"# c:\\\nbdf", 'stdin:2: "bdf"'),
                        (b"x " * 65, "more than 64 words")):
        host.refused("kfe -b -", 1, cause, text)
    host.refused("kfe -b /nonexistent", 1, 'cannot open "/nonexistent"')
    host.refused("kfe -b /", 1, 'cannot read "/"')


@test
def daemon_options():
    for command, status, cause in (
            ("kfe-agent --id 0x40000000", 1, '--id: "0x40000000"'),
            ("kfe-agent --ce 127.0.0.1", 1, "not CEID@ADDR"),
            ("kfe-agent --ce 1@127.0.0.1", 1, '"1" is not a CE ID'),
            ("kfe-agent --ce 0x40000001@localhost", 1, '"localhost"'),
            ("kfe-agent --debug 8", 1, '"8"'),
            ("kfe-agent now", 1, '"now"'), ("kfe-ce --frob", 1, "--frob"),
            ("kfe-ce --id 7", 1, '"7" is not a CE ID'),
            ("kfe-ce --ports 1,2,2", 1, "three different ports"),
            ("kfe-ce --heartbeat 1ms", 1, '"1ms"'),
            ("kfe-ce --xml-dir /nonexistent", 2, "/nonexistent")):
        host.refused(command, status, cause)


main()
