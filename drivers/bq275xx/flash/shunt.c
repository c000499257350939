// SPDX-License-Identifier: GPL-2.0-only
/* The sense resistor, which the data flash holds as two factors: CC Gain and CC Delta. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/units.h>

#include "flash.h"

/* The subclass of the two factors, and their offsets in it (bq27501, Table 4-7). */
#define BQ275XX_CALIBRATION	104
#define BQ275XX_CC_GAIN		0
#define BQ275XX_CC_DELTA	4

/*
 * Both factors are inversely proportional to the resistor. The factory's values are for
 * BQ275XX_FACTORY_SHUNT, which is in micro-ohms.
 */
#define BQ275XX_FACTORY_SHUNT	10000
#define BQ275XX_FACTORY_GAIN	0x7f71205c
#define BQ275XX_FACTORY_DELTA	0x940898c0
/* Dividing these by the resistor in micro-ohms gives CC Gain in millionths, and CC Delta. */
#define BQ275XX_GAIN_PRODUCT	4709500000ULL
#define BQ275XX_DELTA_PRODUCT	5595000000ULL
/*
 * Factors that stand for a resistor within this percentage of the node's value are taken for
 * the result of a calibration, and are kept.
 */
#define BQ275XX_SHUNT_PERCENT	15

/* TI's F4 format has an exponent byte, a sign, and a mantissa without its leading one. */
#define BQ275XX_F4_SIGN		BIT(23)
#define BQ275XX_F4_MANTISSA	GENMASK(22, 0)
#define BQ275XX_F4_LEADING_ONE	BIT(23)
#define BQ275XX_F4_BITS		24	/* of the mantissa, with its leading one */
#define BQ275XX_F4_EXPONENT(f)	((int)((f) >> BQ275XX_F4_BITS))

/* A dividend is shifted up by this many bits, so that the quotient fills a mantissa. */
#define BQ275XX_GUARD_BITS	16
/* A factor whose exponent is further than this from the factory's is not believed. */
#define BQ275XX_EXPONENT_RANGE	8

static u32 bq275xx_f4_mantissa(u32 f4)
{
	return (f4 & BQ275XX_F4_MANTISSA) | BQ275XX_F4_LEADING_ONE;
}

/* Returns the factor for a resistor of @uohm, given the @factory value of that factor. */
static u32 bq275xx_factor(u32 factory, u32 uohm)
{
	u64 product = (u64)bq275xx_f4_mantissa(factory) * BQ275XX_FACTORY_SHUNT;
	u64 scaled = div_u64(product << BQ275XX_GUARD_BITS, uohm);
	int shift = fls64(scaled) - BQ275XX_F4_BITS;
	u32 exponent = BQ275XX_F4_EXPONENT(factory) + shift - BQ275XX_GUARD_BITS;

	return (exponent << BQ275XX_F4_BITS) | ((scaled >> shift) & BQ275XX_F4_MANTISSA);
}

/* Returns the resistor that @factor stands for, or 0 if @factor is not plausible. */
static u32 bq275xx_resistor(u32 factory, u32 factor)
{
	u64 product = (u64)bq275xx_f4_mantissa(factory) * BQ275XX_FACTORY_SHUNT;
	int shift = BQ275XX_F4_EXPONENT(factory) - BQ275XX_F4_EXPONENT(factor);

	if ((factor & BQ275XX_F4_SIGN) || abs(shift) > BQ275XX_EXPONENT_RANGE)
		return 0;
	if (shift >= 0)
		product <<= shift;
	else
		product >>= -shift;
	return DIV_ROUND_CLOSEST_ULL(product, bq275xx_f4_mantissa(factor));
}

static bool bq275xx_shunt_is_near(u32 found, u32 wanted)
{
	return abs((int)(found - wanted)) <= wanted * BQ275XX_SHUNT_PERCENT / 100;
}

/* Whether the resistors that CC Gain and CC Delta stand for suit the @wanted one. */
static bool bq275xx_shunt_matches(u32 gain, u32 delta, u32 wanted)
{
	/*
	 * A CC Gain that still has the factory's value has not been calibrated. So the
	 * tolerance for a calibration does not apply, and @wanted must match exactly.
	 */
	if (gain == BQ275XX_FACTORY_SHUNT)
		return wanted == gain;
	return bq275xx_shunt_is_near(gain, wanted) && bq275xx_shunt_is_near(delta, wanted);
}

/*
 * Before CC Gain and CC Delta may be written, check that both are plausible now. Returns
 * -EOPNOTSUPP if either is not, since the data flash may then have another layout.
 */
int bq275xx_shunt_confirm(struct bq275xx *bq, const struct bq275xx_flash *flash)
{
	struct bq275xx_block block = { .subclass = BQ275XX_CALIBRATION };
	const u8 *delta = &block.data[BQ275XX_CC_DELTA];
	const u8 *gain = &block.data[BQ275XX_CC_GAIN];
	int ret;

	if (!bq->shunt || !flash->knows_shunt)
		return 0;
	ret = bq275xx_block_read(bq, &block);
	if (ret)
		return ret;

	if (!bq275xx_resistor(BQ275XX_FACTORY_GAIN, get_unaligned_be32(gain)))
		return bq275xx_wrong_layout(bq, "CC Gain", BQ275XX_CALIBRATION, BQ275XX_CC_GAIN,
					    (s16)get_unaligned_be16(gain));
	if (!bq275xx_resistor(BQ275XX_FACTORY_DELTA, get_unaligned_be32(delta)))
		return bq275xx_wrong_layout(bq, "CC Delta", BQ275XX_CALIBRATION, BQ275XX_CC_DELTA,
					    (s16)get_unaligned_be16(delta));
	return 0;
}

/*
 * On this chip, the place of CC Gain and CC Delta is known only from related gauges. So do not
 * write them, but log the command with which the board's owner can.
 */
static void bq275xx_shunt_advise(struct bq275xx *bq, u32 found)
{
	unsigned long gain = div_u64(BQ275XX_GAIN_PRODUCT, bq->shunt);

	dev_warn(bq->bat.dev,
		 "the gauge is set for a sense resistor of %u micro-ohms, the node gives %u; only TI's manual can confirm the place of CC Gain and CC Delta; if it does, run 'bqctl set %u:%u:f4=%lu.%06lu %u:%u:f4=%llu'\n",
		 found, bq->shunt, BQ275XX_CALIBRATION, BQ275XX_CC_GAIN, gain / MICRO, gain % MICRO,
		 BQ275XX_CALIBRATION, BQ275XX_CC_DELTA, div_u64(BQ275XX_DELTA_PRODUCT, bq->shunt));
}

/*
 * If the gauge is set for another resistor, return -ESTALE, or with @write correct CC Gain and
 * CC Delta. If their place is not known well enough, @write only logs advice.
 */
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
	if (bq275xx_shunt_matches(gain, delta, bq->shunt))
		return 0;

	/*
	 * If the factors' place is a guess, trust them only if both give about the same
	 * resistor.
	 */
	if (!flash->knows_shunt && (!gain || !bq275xx_shunt_is_near(delta, gain))) {
		dev_warn(dev, "cannot find the sense resistor in the data flash; check with TI's tools that the gauge is set for %u micro-ohms\n",
			 bq->shunt);
		return 0;
	}
	if (!flash->knows_shunt) {
		bq275xx_shunt_advise(bq, gain);
		return write ? 0 : -ESTALE;
	}
	if (!write) {
		dev_warn(dev, "the gauge is set for a sense resistor of %u micro-ohms, the node gives %u\n",
			 gain, bq->shunt);
		return -ESTALE;
	}

	dev_info(dev, "changing the sense resistor from %u to %u micro-ohms\n", gain, bq->shunt);
	memcpy(data, block.data, sizeof(data));
	put_unaligned_be32(bq275xx_factor(BQ275XX_FACTORY_GAIN, bq->shunt), &data[BQ275XX_CC_GAIN]);
	put_unaligned_be32(bq275xx_factor(BQ275XX_FACTORY_DELTA, bq->shunt),
			   &data[BQ275XX_CC_DELTA]);
	return bq275xx_block_write(bq, &block, data);
}
