# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BATTERY_BQ2650X) += bq2650x_battery.o

bq2650x_battery-y := attrs.o core.o decode.o gauge.o hdq.o mode.o rate.o
bq2650x_battery-$(CONFIG_GPIOLIB) += gpio.o
bq2650x_battery-$(CONFIG_NVMEM) += eeprom.o
bq2650x_battery-$(CONFIG_DEBUG_FS) += debugfs.o
bq2650x_battery-$(CONFIG_BQ_POWER_PRODUCTION) += factory.o

# Built in, the driver needs no loading.
ifeq ($(CONFIG_BATTERY_BQ2650X),m)
obj-m += bq2650x_loader.o
bq2650x_loader-y := loader.o
endif
