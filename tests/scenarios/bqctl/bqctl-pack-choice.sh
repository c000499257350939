# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Beside an I2C gauge, bqctl means a pack only if --gauge names it.
# boards: all
# dt: &{/i2c3/fuel-gauge@55} { status = "disabled"; };
. "$SCENARIOS/bqctl.inc"
. "$SCENARIOS/all.inc"

start_all
bq 0 show terminate-voltage
says "^Terminate Voltage"
bq 0 --gauge bq26501-0 show design-capacity
says "^Design Capacity +1996.8 mAh"
bq 4 --gauge bq26501-0 export
says "bq26501-0 is an HDQ pack"
bq 4 --gauge bq25601-charger-0 show
says "is no gauge"
