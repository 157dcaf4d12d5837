# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Debian packages, unpacked under $dir/root without being installed.

die() {
	echo "${0##*/}: $*" >&2
	exit 1
}

apt_get() { apt-get -c "$dir/apt/conf" -qq "$@"; }

# Private package lists need no root, and are never out of date.
apt_begin() {
	command -v apt-get >/dev/null ||
		die "the guest's kernel comes from Debian 12; elsewhere, load" \
			"the module and use selftests/run"
	[ "$(dpkg --print-architecture)" = amd64 ] || die "the guest needs amd64"

	mkdir -p "$1/apt/lists/partial" "$1/apt/cache" "$1/root"
	dir=$(realpath "$1")
	cat >"$dir/apt/conf" <<END
Dir::State::Lists "$dir/apt/lists";
Dir::Cache "$dir/apt/cache";
APT::Sandbox::User "$(id -un)";
Acquire::Languages "none";
Acquire::Retries "3";
END
	apt_get update 2>"$dir/apt/log" || true
}

# Print the packages whose names match $1, the newest first.
packages() {
	apt-cache -c "$dir/apt/conf" pkgnames | grep -E "$1" | sort -rV
}

apt_unpack() {
	echo "Unpacking Debian packages: $*"
	(cd "$dir/apt" && apt_get download "$@")
	for deb in "$dir"/apt/*.deb; do
		dpkg-deb -x "$deb" "$dir/root"
	done
	rm -rf "$dir/apt"
}
