# SPDX-License-Identifier: GPL-2.0-only

BQ_POWER_VERSION = <commit>
BQ_POWER_SITE = https://git.example.org/bq-power.git
BQ_POWER_SITE_METHOD = git
BQ_POWER_LICENSE = GPL-2.0
BQ_POWER_LICENSE_FILES = LICENSE
BQ_POWER_MODULE_MAKE_OPTS = BQ_DRIVERS="$(BQ_POWER_DRIVERS)"

ifeq ($(BR2_PACKAGE_BQ_POWER_BQ25601),y)
BQ_POWER_DRIVERS += bq25601
BQ_POWER_RIVALS += CHARGER_BQ256XX
endif

ifeq ($(BR2_PACKAGE_BQ_POWER_BQ275XX),y)
BQ_POWER_DRIVERS += bq275xx
BQ_POWER_RIVALS += BATTERY_BQ27XXX_I2C
endif

ifeq ($(BR2_PACKAGE_BQ_POWER_BOARD),y)
BQ_POWER_DRIVERS += board
endif

# REGMAP_I2C has no prompt, so another gauge selects it: as a module, unless it is built in already.
ifneq ($(BR2_PACKAGE_BQ_POWER_BQ25601)$(BR2_PACKAGE_BQ_POWER_BQ275XX),)
define BQ_POWER_I2C_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_I2C)
	grep -q '^CONFIG_BATTERY_MAX17042=y' $(call KCONFIG_DOT_CONFIG) || \
		{ $(call KCONFIG_MUNGE_DOT_CONFIG,CONFIG_BATTERY_MAX17042,CONFIG_BATTERY_MAX17042=m); }
endef
endif

# serdev reaches a UART only if it is built in. Kernels for other SoCs drop the OMAP option.
ifeq ($(BR2_PACKAGE_BQ_POWER_BQ2650X),y)
BQ_POWER_DRIVERS += bq2650x hdq_uart
BQ_POWER_RIVALS += BATTERY_BQ27XXX_HDQ W1_SLAVE_SMEM
define BQ_POWER_HDQ_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_W1)
	$(call KCONFIG_ENABLE_OPT,CONFIG_HDQ_MASTER_OMAP)
	$(call KCONFIG_ENABLE_OPT,CONFIG_TTY)
	$(call KCONFIG_SET_OPT,CONFIG_SERIAL_DEV_BUS,y)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SERIAL_DEV_CTRL_TTYPORT)
endef
endif

ifeq ($(BR2_PACKAGE_BQ_POWER_COMMISSIONING),y)
BQ_POWER_OPTIONS = DEBUG_FS FW_LOADER FW_UPLOAD NVMEM NVMEM_SYSFS \
	$(if $(BR2_PACKAGE_BQ_POWER_BQ2650X),REGULATOR)
endif

ifeq ($(BR2_PACKAGE_BQ_POWER_BQCTL),y)
define BQ_POWER_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(TARGET_CONFIGURE_OPTS) tools
endef

define BQ_POWER_INSTALL_BQCTL
	$(INSTALL) -D -m 755 $(@D)/out/bqctl $(TARGET_DIR)/usr/sbin/bqctl
endef

# Neither of these starts the service until the board's owner enables it.
define BQ_POWER_INSTALL_WATCH_SYSV
	$(INSTALL) -D -m 755 $(@D)/tools/bq-watch.init $(TARGET_DIR)/etc/init.d/S90bq-watch
endef

define BQ_POWER_INSTALL_INIT_SYSTEMD
	$(INSTALL) -D -m 644 $(@D)/tools/bq-watch.service \
		$(TARGET_DIR)/usr/lib/systemd/system/bq-watch.service
	$(INSTALL) -D -m 644 $(@D)/tools/bq-watch.preset \
		$(TARGET_DIR)/usr/lib/systemd/system-preset/50-bq-watch.preset
endef
endif

define BQ_POWER_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_POWER_SUPPLY)
	$(BQ_POWER_I2C_FIXUPS)
	$(BQ_POWER_HDQ_FIXUPS)
	$(foreach option,$(BQ_POWER_OPTIONS),$(call KCONFIG_ENABLE_OPT,CONFIG_$(option))$(sep))
	$(foreach rival,$(BQ_POWER_RIVALS),$(call KCONFIG_DISABLE_OPT,CONFIG_$(rival))$(sep))
endef

define BQ_POWER_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 644 $(@D)/drivers/modprobe.conf \
		$(TARGET_DIR)/etc/modprobe.d/bq-power.conf
	$(INSTALL) -D -m 644 $(@D)/tools/90-bq-power.rules \
		$(TARGET_DIR)/etc/udev/rules.d/90-bq-power.rules
	$(INSTALL) -D -m 755 $(@D)/tools/bq-check $(TARGET_DIR)/usr/bin/bq-check
	$(INSTALL) -D -m 755 $(@D)/tools/bq-take-over $(TARGET_DIR)/usr/sbin/bq-take-over
	$(BQ_POWER_INSTALL_BQCTL)
endef

# This comes before mdev and udev, which are S10.
define BQ_POWER_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 755 $(@D)/tools/bq-power.init $(TARGET_DIR)/etc/init.d/S09bq-power
	$(BQ_POWER_INSTALL_WATCH_SYSV)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
