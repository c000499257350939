# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The battery node of a supply that has no controls is another driver's business, and is not read.
# boards: bq27501
# dt: / { odd: odd-battery { compatible = "simple-battery"; vendor,curve = <1>;
# dt:	operating-range-celsius = <45>; }; };
# dt: &sim { charger { compatible = "bq-power,sim-charger"; supplied-to = "bq27501-0";
# dt:	controls = <0>; monitored-battery = <&odd>; }; };

start
for _ in 1 2 3; do
	plug
	wait_s 10
	is "$BAT/status" Charging
	unplug
	wait_s 10
done
logged "vendor,curve" 0
logged "operating-range-celsius" 0
