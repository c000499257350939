# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The bring-up check names the mistakes of a board with a charger and an I2C gauge.
# boards: bq25601+bq27501
# long
# timeout: 300
# dt: &i2c { gauge@56 { compatible = "ti,bq27530-g1"; reg = <0x56>; }; };
# dt: / { spare { compatible = "simple-battery"; phandle = <901>; }; };
# dt: &gauge { phandle = <900>; };

. "$SCENARIOS/bsp-bringup.inc"
CHARGER=/i2c/charger@6b GAUGE=/i2c/fuel-gauge@55

note "the wrong driver, and none"
sim bq25601/lenient 1
load bq256xx_charger
report
says "$CHARGER: is bound to bq256xx-charger"
says "$GAUGE: the module bq275xx_battery is not loaded"
says "gauge@56: none of these drivers matches 'ti,bq27530-g1'"
unload bq256xx_charger
sim bq25601/lenient 0

note "values"
start
sim temp 900
dt_set /battery charge-full-design-microamp-hours 3000000
dt_set $GAUGE monitored-battery 901
dt_set /spare charge-full-design-microamp-hours 3000000
wait_s 60
report
says "bq27501-0: the gauge gives an impossible temperature"
says "bq27501-0: the gauge is set up for 2000000 uAh, the battery node says 3000000"
says "$GAUGE: its monitored-battery is not the charger's"
sim temp 250
wait_s 60

note "the tree"
dt_set /battery precharge-current-microamp 120
dt_set /battery constant-charge-voltage-max-microvolt 4350000
dt_set /battery constant-charge-current-max-microamp 9000000
dt_del /spare charge-full-design-microamp-hours
dt_set /i2c clock-frequency 1000000
dt_set $CHARGER ti,watchdog-timer-ms 40000
dt_set $CHARGER interrupts-extended 1 0 8
dt_set $CHARGER power-supplies 900
dt_del $GAUGE power-supplies
dt_set $GAUGE reg 0xaa
report
says "/battery: precharge-current-microamp is only 120"
says "/battery: the charge voltage is above voltage-max-design-microvolt"
says "/battery: a charge current of 9000000 uA is more than 2 C"
says "$CHARGER: the bus runs at 1000000 Hz"
says "$CHARGER: the driver ignores 'ti,watchdog-timer-ms'"
says "$CHARGER: the interrupt is level-triggered"
says "$CHARGER: power-supplies names a gauge"
says "$GAUGE: has no power-supplies"
says "$GAUGE: reg is the 8-bit form of the address; use 0x55"
finds 11
