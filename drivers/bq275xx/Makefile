# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BATTERY_BQ275XX) += bq275xx_battery.o

bq275xx_battery-y := bus.o chips.o core.o decode.o gauge.o sysfs.o
bq275xx_battery-$(CONFIG_BATTERY_BQ275XX_CHARGER) += bq2416x.o charger.o input.o

ifdef CONFIG_BQ_POWER_PRODUCTION
bq275xx_battery-y			+= flash/access.o flash/chips.o flash/dataflash.o
bq275xx_battery-y			+= flash/keys.o flash/params.o flash/rom.o flash/serial.o
bq275xx_battery-y			+= flash/shunt.o
bq275xx_battery-$(CONFIG_DEBUG_FS)	+= flash/commands.o flash/debugfs.o flash/image.o
bq275xx_battery-$(CONFIG_DEBUG_FS)	+= flash/update_file.o
bq275xx_battery-$(CONFIG_FW_UPLOAD)	+= flash/upload.o
bq275xx_battery-$(CONFIG_NVMEM)		+= flash/nvmem.o
ifneq ($(CONFIG_DEBUG_FS)$(CONFIG_FW_UPLOAD),)
bq275xx_battery-y			+= flash/flashcheck.o flash/flashstream.o flash/update.o
endif
endif
