# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Prometheus's node_exporter, run by nobody, reports both supplies.

run "modprobe bq_power unknown_as_enodev=1"
# The simulated cell rests at 3.9 V at 60 %.
put "$SIM/load_ma" 0 "$SIM/soc_ppm" 600000
load_board
run "setpriv --reuid=nobody --regid=nogroup --clear-groups prometheus-node-exporter \
	--web.listen-address=127.0.0.1:9100 --collector.disable-defaults \
	--collector.powersupplyclass >exporter.log 2>&1 &"

# metric NAME VALUE
metric() {
	prints "curl -s http://127.0.0.1:9100/metrics | sed -n 's/^node_$1 //p'" "$2"
}

# At rest the gauge knows no time to empty. With ENODATA, node_exporter would drop all.
exits 1 "cat $BAT/time_to_empty_now"
says 'No such device'
metric 'scrape_collector_success{collector="powersupplyclass"}' 1
metric 'power_supply_capacity{power_supply="bq27501-0"}' 60
metric 'power_supply_voltage_volt{power_supply="bq27501-0"}' 3.9
metric 'power_supply_online{power_supply="bq25601-charger-0"}' 0
plug
metric 'power_supply_online{power_supply="bq25601-charger-0"}' 1
