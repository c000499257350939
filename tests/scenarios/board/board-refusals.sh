# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# bq_board refuses a wrong or missing value by its name, and creates nothing.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };

. "$SCENARIOS/board.inc"

# refused NAME COMMAND...
refused() {
	name=$1
	shift
	log_mark
	check "$*" not "$@"
	logged "bq_board: $name: " 1
	clients ''
}

board() {
	"$TMPDIR/modprobe" bq_board "$@" 2>/dev/null
}

refused bus board chips=bq27501
refused chips board bus=0
refused charge_ua board bus=0 chips=bq25601 charge_uv=4200000
refused charge_uv board bus=0 chips=sgm41511,bq27501 charge_ua=1000000
refused charge_ua board bus=0 chips=bq27530
refused input_ua board bus=0 chips=bq27501 input_ua=500000
refused psel_tied board bus=0 chips=bq27501 psel_tied=1
refused shunt_uohm pair chips=bq25601 shunt_uohm=10000
refused charge_uv pair max_uv=4100000
refused charge_uv pair chemistry=lithium-ion-iron-phosphate
refused alert_celsius pair celsius=0,45 alert_celsius=50,60
refused thermistor_celsius board bus=0 chips=bq27501 thermistor_celsius=0,60
refused safety_timer_s board bus=0 chips=bq27501 safety_timer_s=0
refused "zones: row 2" pair zones=0,10,300000,4200000,60,45,900000,4100000
refused "zones: row 1" pair zones=0,10,300,4200
for wrong in bus=-1 chips=bq24190 chips=bq27500,bq27530 chips=bq25601,bq25600 charge_uv=4200 \
	charge_uv=8400000 charge_ua=1000 charge_ua=0 capacity_uah=2000 shunt_uohm=10 input_ua=1500 \
	term_ua=-60000 recharge_uv=4300000 celsius=45,0 celsius=45 celsius=0,450 chemistry=lead \
	ocv=4200000,100 ocv=4200,100,3000,0 ocv=3000000,0,4200000,100 \
	ocv=4200000,100,3800000,50 shunt_uohm=100000 zones=0,10,300000 thermistor_celsius=60,0 \
	input_over_uv=12000000 safety_timer_s=10 jeita_cool_percent=30 battery_always_present=1 \
	no_battery=1; do
	refused "${wrong%%=*}" pair "$wrong"
done

note "an address that is taken"
put "$DEVICES/i2c-0/new_device" "dummy 0x6b"
check "load" not pair
logged 'bq_board: chips: cannot create the bq25601' 1
clients 0-006b

check "a gauge alone needs no limits" board bus=0 chips=bq27501
clients '0-0055 0-006b'
