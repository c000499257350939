# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for bqctl. The commands and their options come from the program's own help.

_bqctl_commands() {
	"$1" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\)  .*/\1/p'
}

_bqctl_options() {
	"$1" "$2" --help 2>/dev/null | sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p'
	echo --help
}

# Only our drivers' gauges have one of these attributes.
_bqctl_gauges() {
	local file

	for file in /sys/class/power_supply/*/{seal_state,pack_id}; do
		[[ ! -e $file ]] || basename "${file%/*}"
	done
}

# Where nothing matches, bash offers the names of files.
_bqctl() {
	local word=$2 previous=$3 command='' words='' commands other

	commands=$(_bqctl_commands "$1")
	for other in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $command || $'\n'$commands$'\n' != *$'\n'$other$'\n'* ]] || command=$other
	done

	case $command:$previous:$word in
	*:-g:* | *:--gauge:*) words=$(_bqctl_gauges) ;;
	*:--scope:*) words='device system' ;;
	*:--keys:*) ;;
	:*:-*) words='--help --version' ;;
	:*) words=$commands ;;
	*:*:-*) words=$(_bqctl_options "$1" "$command") ;;
	calibrate:calibrate:*) words='offsets gain voltage temperature' ;;
	attach:/dev/*:*) words='bq26500 bq26501' ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _bqctl bqctl
