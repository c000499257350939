# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# On a minimal system, which has no hexdump, bq-check finds no problem with a sound board.

exits 127 "command -v hexdump"
load_board
plug
exits 0 bq-check
says bq25601-charger-0
says bq27501-0
omits 'not found'
