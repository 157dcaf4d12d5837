# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for kfe(8). It asks kfe, whose refusal of a word lists the right ones.

_kfe_words() {
	kfe "$@" '?' 2>&1 </dev/null |
		sed -n -e 's/.* come \(.*\)/\1/p' -e 's/.* not one of: \(.*\)/\1/p' |
		tr -d ,
}

_kfe() {
	local word=${COMP_WORDS[COMP_CWORD]} first=1 choices=
	local options='-json -pretty -brief -color -stats -details -timestamp
		-netns -batch -force -version'

	while [[ ${COMP_WORDS[first]} == -* ]] && ((first < COMP_CWORD)); do
		[[ ${COMP_WORDS[first]} =~ ^--?(n|netns|b|batch)$ ]] && ((first++))
		((first++))
	done
	set -- "${COMP_WORDS[@]:first:COMP_CWORD>first ? COMP_CWORD-first : 0}"

	case ${COMP_WORDS[COMP_CWORD - 1]} in
	-n | -netns) choices=$(ls /run/netns 2>/dev/null) ;;
	dev | vrf) choices=$(ls /sys/class/net) ;;
	admin) choices='up down' ;;
	-b | -batch | apply | key-file | transact | decode | check) ;;
	*)
		# Only where '?' is sure to be refused, so that nothing is run.
		if [[ $word == -* && $# = 0 ]]; then
			choices=$options
		elif [[ $# = 0 || $# = 1 && $1 != monitor ]]; then
			choices=$(_kfe_words "$@")
		elif [[ $1 =~ ^(bfd|port|nexthop|route)$ ]]; then
			choices=$(_kfe_words "$@" '?')
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _kfe kfe
