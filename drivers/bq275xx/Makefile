# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BATTERY_BQ275XX) += bq275xx_battery.o

bq275xx_battery-y := bus.o charger.o core.o decode.o sysfs.o

ifdef CONFIG_BQ_POWER_PRODUCTION
bq275xx_battery-y			+= access.o dataflash.o params.o
bq275xx_battery-$(CONFIG_DEBUG_FS)	+= debugfs.o image.o
bq275xx_battery-$(CONFIG_FW_UPLOAD)	+= flashstream.o update.o
bq275xx_battery-$(CONFIG_NVMEM)		+= nvmem.o
endif
