// SPDX-License-Identifier: GPL-2.0-only
/*
 * Loads bq2650x_battery when w1 meets a slave of family 0x01.
 *
 * A bq27000, a DS2401 and an HDQ controller with nothing on its pin have that family too, and
 * only one module can claim a family. So when this module loads the driver, the driver claims
 * the family only if the device tree or a module parameter describes a bq2650x. When it is
 * loaded by name, the driver always claims the family.
 */

#include <linux/module.h>

#include "../common/supply.h"

static int __init bq2650x_loader_init(void)
{
	bq_offer_module("bq2650x_battery");
	/*
	 * Fail on purpose, so that this module does not stay loaded. When w1 meets the next
	 * slave of family 0x01, it then loads this module anew, and the driver is offered
	 * again.
	 */
	return -ENODEV;
}
module_init(bq2650x_loader_init);

MODULE_ALIAS("w1-family-0x01");
MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Loader for the TI bq26500 and bq26501 driver");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
