# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Nobody keeps a limit that no battery node gives, and bqctl says which property to add.
# boards: bq25601+bq27501 bq25601+bq26501

. "$SCENARIOS/protection.inc"
for name in constant-charge-current-max-microamp constant-charge-voltage-max-microvolt \
	voltage-max-design-microvolt operating-range-celsius; do
	dt_del /battery $name
done
start_board
bq 0 status
says "Add constant-charge-current-max-microamp"
says "Add constant-charge-voltage-max-microvolt"
if [ "$GAUGE" = bq27501 ]; then
	says "The temperature range is the gauge's own"
	temperature=driver
else
	says "Add operating-range-celsius"
	temperature=nobody
fi
shown "nobody nobody $temperature driver" "nobody nobody nobody nobody" "nobody nobody nobody nobody"
while_running nobody nobody "$temperature" driver

note "a sleep that begins without input leaves no threshold in the chip"
prepare threshold
unplug
wait_s 15
later 10000 soc_ppm "$ABOVE_THRESHOLD_PPM"
later 20000 adapter 2
sleeps 600
between "$SIM/soc_ppm" $((ABOVE_THRESHOLD_PPM + 50000)) 1000000
while_powered_off nobody nobody nobody nobody
