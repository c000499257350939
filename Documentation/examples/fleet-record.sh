#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints one JSON object for the fleet's server: the present state, and each pack's history.
# A part that cannot be had is null, and bqctl gives the reason on standard error.
[ ! -r /etc/default/bq-power ] || eval "$(tr -d '\r' </etc/default/bq-power)"
status=$(bqctl status --json)
history=$(bqctl report --json ${BQ_HISTORY:+--history "$BQ_HISTORY"})
printf '{"status": %s, "history": %s}\n' "${status:-null}" "${history:-null}"
