# SPDX-License-Identifier: GPL-2.0-only
# Asks the kernel's headers what they have. compat.h acts on the answers.

# $(call bq-have,NAME,header,pattern): -DBQ_HAVE_NAME if the header matches. A dot
# stands for a bracket or a comma, which make would take for its own.
bq-have = $(shell grep -qsE '$(3)' $(srctree)/include/linux/$(2) && echo -DBQ_HAVE_$(1))

# The same for a pattern that spans lines.
bq-have-lines = $(shell grep -qszE '$(3)' $(srctree)/include/linux/$(2) && echo -DBQ_HAVE_$(1))

bq-features := \
	$(call bq-have,I2C_PROBE_NEW,i2c.h,probe_new..struct i2c_client) \
	$(call bq-have,LINUX_UNALIGNED,unaligned.h,get_unaligned_le16) \
	$(call bq-have,USB_TYPE_ARRAY,power_supply.h,size_t num_usb_types;) \
	$(call bq-have,CHARGE_BEHAVIOURS,power_supply.h,u8 charge_behaviours;) \
	$(call bq-have,CHARGE_TYPES,power_supply.h,u32 charge_types;) \
	$(call bq-have,STATE_OF_HEALTH,power_supply.h,POWER_SUPPLY_PROP_STATE_OF_HEALTH) \
	$(call bq-have,PROPERTY_CHECK,power_supply.h,power_supply_battery_info_has_prop) \
	$(call bq-have,EXTENSIONS,power_supply.h,power_supply_register_extension) \
	$(call bq-have-lines,PSY_OF_NODE,power_supply.h,num_supplies;\s+struct device_node) \
	$(call bq-have,CLASS_INTERFACE_ARG,device/class.h,add_dev.*struct class_interface) \
	$(call bq-have,SERDEV_HOST,serdev.h,serdev_controller_alloc.struct device \*host) \
	$(call bq-have,TTY_WRITE_INT,tty_driver.h,int\s+.\*write..struct tty_struct) \
	$(call bq-have,LDISC_INT,tty_ldisc.h,int\s+.\*receive_buf2) \
	$(call bq-have,OVERLAY_BASE,of.h,ovcs_id.*target_base) \
	$(call bq-have,ALARM_START_TIMER,alarmtimer.h,alarm_start_timer) \
	$(call bq-have,FW_UPLOAD_INVALID,firmware.h,FW_UPLOAD_ERR_FW_INVALID) \
	$(call bq-have,COOLING_ID,thermal.h,of_cooling_device_register.*u32 cdev_id) \
	$(call bq-have,THERMAL_PRIV,thermal.h,thermal_zone_device_priv) \
	$(call bq-have,GPIO_SET_VOID,gpio/driver.h,void\s+.\*set..struct gpio_chip) \
	$(call bq-have,BIN_ATTR_MUTABLE,sysfs.h,\*read..struct file \*. struct kobject \*. struct bin)
