# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The example of a handheld is charged while it is off, and not while it is too hot or too cold.
# boards: bsp-handheld

soc 20
load -a bq25601_charger bq275xx_battery
wait_s 5
supplies
sim port/current_max 1500000
plug
wait_s 10
while_off load_ma 0
while_off_between current_ua 900000 900000
while_off temp 650
while_off_between current_ua 0 0
while_off temp -50
while_off_between current_ua 0 0
while_off temp 250
while_off_between current_ua 900000 900000
