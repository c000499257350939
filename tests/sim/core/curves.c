// SPDX-License-Identifier: GPL-2.0-only
/*
 * The open-circuit voltages of four published cells at 25 degrees Celsius. They were computed
 * with PyBaMM 26.8 from the electrode potentials in the papers named below, all of which are
 * in the Journal of The Electrochemical Society. The charge is that between 3.0 and 4.2 V.
 */

#include <linux/bug.h>
#include <linux/minmax.h>

#include "core.h"

#define POINTS		21
#define STEP_PPM	(SIM_FULL_PPM / (POINTS - 1))

/* Each row is in mV, for 0, 5, ... 100 %. */
static const u16 curves[SIM_NR_CURVES][POINTS] = {
	/* Chen et al. 2020, doi:10.1149/1945-7111/ab9050: NMC811 and silicon-graphite. */
	[SIM_CURVE_LG_M50] = {
		3000, 3233, 3392, 3467, 3506, 3554, 3605, 3646, 3681, 3721, 3766,
		3811, 3851, 3904, 3957, 4002, 4048, 4083, 4097, 4125, 4200,
	},
	/* Ai et al. 2020, doi:10.1149/2.0122001JES: an LCO pouch cell. */
	[SIM_CURVE_ENERTECH] = {
		3000, 3542, 3639, 3665, 3695, 3716, 3733, 3748, 3762, 3776, 3792,
		3812, 3836, 3867, 3908, 3951, 3994, 4040, 4087, 4138, 4199,
	},
	/* Ecker et al. 2015, doi:10.1149/2.0551509jes: an NCO pouch cell. */
	[SIM_CURVE_KOKAM] = {
		2999, 3370, 3484, 3544, 3605, 3673, 3718, 3750, 3773, 3781, 3788,
		3800, 3818, 3845, 3887, 3944, 3989, 4032, 4080, 4136, 4200,
	},
	/* Kim et al. 2011, doi:10.1149/1.3597614: the nominal design of an NCA pouch cell. */
	[SIM_CURVE_NCA] = {
		3000, 3202, 3257, 3319, 3381, 3441, 3499, 3553, 3603, 3647, 3688,
		3728, 3771, 3819, 3877, 3932, 3982, 4030, 4081, 4135, 4199,
	},
};

/* The voltage of a published @curve at @ppm, which is from 0 to SIM_FULL_PPM. */
int sim_published_uv(int curve, int ppm)
{
	int i = min(ppm / STEP_PPM, POINTS - 2);
	const u16 *mv;

	/* The warning fails the test, which would otherwise run on a cell that it did not mean. */
	if (WARN_ONCE(curve <= SIM_CURVE_PLAIN || curve >= SIM_NR_CURVES, "no curve %d\n", curve))
		return 0;

	mv = &curves[curve][i];
	return mv[0] * 1000 + (mv[1] - mv[0]) * (ppm - i * STEP_PPM) / (STEP_PPM / 1000);
}
