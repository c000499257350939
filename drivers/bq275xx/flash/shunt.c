// SPDX-License-Identifier: GPL-2.0-only
/* The sense resistor, which the data flash holds as two factors: CC Gain and CC Delta. */

#include <linux/bitops.h>
#include <linux/math64.h>

#include "flash.h"

#define BQ275XX_CALIBRATION	104
#define BQ275XX_CC_GAIN		0
#define BQ275XX_CC_DELTA	4

/* Both are inversely proportional to the resistor. The factory's are for this one. */
#define BQ275XX_FACTORY_SHUNT	10000
#define BQ275XX_FACTORY_GAIN	0x7f71205c
#define BQ275XX_FACTORY_DELTA	0x940898c0
/* A gain this near to the node's resistor is a calibration, and is kept. */
#define BQ275XX_SHUNT_PERCENT	15

/* TI's floating point: an exponent, a sign, and a mantissa without its leading one. */
#define BQ275XX_F4_SIGN		BIT(23)
#define BQ275XX_F4_MANTISSA	GENMASK(22, 0)
#define BQ275XX_F4_EXPONENT(f)	((int)((f) >> 24))

static u32 bq275xx_f4_mantissa(u32 f4)
{
	return (f4 & BQ275XX_F4_MANTISSA) | BIT(23);
}

/* A factor for the resistor @uohm. */
static u32 bq275xx_factor(u32 factory, u32 uohm)
{
	u64 scaled = div_u64((u64)bq275xx_f4_mantissa(factory) * BQ275XX_FACTORY_SHUNT << 16, uohm);
	int shift = fls64(scaled) - 24;

	return (u32)(BQ275XX_F4_EXPONENT(factory) + shift - 16) << 24 |
	       (scaled >> shift & BQ275XX_F4_MANTISSA);
}

/* The resistor that @factor stands for, or 0 if it stands for none. */
static u32 bq275xx_resistor(u32 factory, u32 factor)
{
	int shift = BQ275XX_F4_EXPONENT(factory) - BQ275XX_F4_EXPONENT(factor) + 8;

	if (factor & BQ275XX_F4_SIGN || shift < 0 || shift > 16)
		return 0;
	return DIV_ROUND_CLOSEST_ULL((u64)bq275xx_f4_mantissa(factory) * BQ275XX_FACTORY_SHUNT
				     << shift >> 8, bq275xx_f4_mantissa(factor));
}

static bool bq275xx_shunt_is_near(u32 found, u32 wanted)
{
	return abs((int)(found - wanted)) <= wanted * BQ275XX_SHUNT_PERCENT / 100;
}

/* If the gauge is set for another resistor, correct that with @write, or return -ESTALE. */
int bq275xx_shunt_check(struct bq275xx *bq, const struct bq275xx_flash *flash, bool write)
{
	struct bq275xx_block block = { .subclass = BQ275XX_CALIBRATION };
	struct device *dev = bq->bat.dev;
	u8 data[BQ275XX_BLOCK_SIZE];
	u32 gain, delta;
	int ret;

	if (!bq->shunt)
		return 0;
	ret = bq275xx_block_read(bq, &block);
	if (ret)
		return ret;

	gain = bq275xx_resistor(BQ275XX_FACTORY_GAIN,
				get_unaligned_be32(&block.data[BQ275XX_CC_GAIN]));
	delta = bq275xx_resistor(BQ275XX_FACTORY_DELTA,
				 get_unaligned_be32(&block.data[BQ275XX_CC_DELTA]));
	if (gain == BQ275XX_FACTORY_SHUNT ? bq->shunt == gain :
	    bq275xx_shunt_is_near(gain, bq->shunt) && bq275xx_shunt_is_near(delta, bq->shunt))
		return 0;

	if (!flash->knows_shunt && (!gain || !bq275xx_shunt_is_near(delta, gain))) {
		dev_warn(dev, "cannot find the sense resistor in the data flash\n");
		return 0;
	}
	if (!write || !flash->knows_shunt) {
		dev_warn(dev, "the gauge is set for a sense resistor of %u micro-ohms, the node gives %u%s\n",
			 gain, bq->shunt, flash->knows_shunt ? "" : "; only TI's tools can set it");
		return write ? 0 : -ESTALE;
	}

	dev_info(dev, "changing the sense resistor from %u to %u micro-ohms\n", gain, bq->shunt);
	memcpy(data, block.data, sizeof(data));
	put_unaligned_be32(bq275xx_factor(BQ275XX_FACTORY_GAIN, bq->shunt), &data[BQ275XX_CC_GAIN]);
	put_unaligned_be32(bq275xx_factor(BQ275XX_FACTORY_DELTA, bq->shunt),
			   &data[BQ275XX_CC_DELTA]);
	return bq275xx_block_write(bq, &block, data);
}
