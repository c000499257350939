// SPDX-License-Identifier: GPL-2.0-only
/* The command verify. */

#include <stdarg.h>

#include "cmd.h"

#define MAX_CHECKS	7

enum grade {
	GRADE_PASS,
	GRADE_WARN,
	GRADE_FAIL,
};

static const char *const grade_names[] = { "PASS", "WARN", "FAIL" };

/**
 * struct verdict - what is found of a unit
 * @gauge: its gauge
 * @unit: that gauge's data flash
 * @wanted: the same with the settings of the image
 * @serial: its serial number, or ""
 * @failed: a check has failed
 * @count: the number of @checks
 * @checks: in their order
 */
struct verdict {
	struct gauge gauge;
	struct image unit;
	struct image wanted;
	char serial[BQ275XX_BLOCK_SIZE + 1];
	bool failed;
	unsigned int count;
	struct {
		const char *name;
		enum grade grade;
		char text[LINE_SIZE];
	} checks[MAX_CHECKS];
};

static __printf(4, 5) void grade(struct verdict *verdict, const char *name, enum grade grade,
				 const char *format, ...)
{
	unsigned int i = verdict->count++;
	va_list args;

	verdict->checks[i].name = name;
	verdict->checks[i].grade = grade;
	verdict->failed |= grade == GRADE_FAIL;
	va_start(args, format);
	vsnprintf(verdict->checks[i].text, LINE_SIZE, format, args);
	va_end(args);
}

static void ignore(const struct difference *difference, void *data)
{
	(void)difference;
	(void)data;
}

static void verify_settings(struct verdict *verdict, const struct image *golden)
{
	char why[LINE_SIZE];
	int count;

	verdict->wanted = verdict->unit;
	if (is_for_other_gauge(golden, &verdict->unit, why)) {
		grade(verdict, "settings", GRADE_FAIL, "%s", why);
		return;
	}
	if (golden->firmware != verdict->unit.firmware) {
		grade(verdict, "settings", GRADE_FAIL, "the image is for another firmware");
		return;
	}
	take_kind(&verdict->wanted, golden, OF_PRODUCT);
	count = compare_images(&verdict->unit, &verdict->wanted,
			       &(struct difference_visitor) { .visit = ignore });
	if (count)
		grade(verdict, "settings", GRADE_FAIL, "%d of them differ from the image's", count);
	else
		grade(verdict, "settings", GRADE_PASS, "they are the image's");
}

static void verify_calibration(struct verdict *verdict, const struct image *golden)
{
	char why[LINE_SIZE];

	if (calibration_is_doubtful(&verdict->unit, golden, why))
		grade(verdict, "calibration", GRADE_FAIL, "%s", why);
	else
		grade(verdict, "calibration", GRADE_PASS,
		      "the sense resistor is taken for %.3f mOhm",
		      param_get(&verdict->unit, "CC Gain"));
}

static void verify_serial(struct verdict *verdict)
{
	u8 block[BQ275XX_BLOCK_SIZE];

	param_read(&verdict->unit, param_find(&verdict->unit, "Block A"), block);
	if (block_is_text(block))
		memcpy(verdict->serial, block, sizeof(block));
	if (verdict->serial[strspn(verdict->serial, " ")])
		grade(verdict, "serial number", GRADE_PASS, "%s", verdict->serial);
	else
		grade(verdict, "serial number", GRADE_FAIL, "there is none; run 'bqctl serial'");
}

/* An open gauge would stay in full access, so only a sealed one is asked for its keys. */
static void verify_seal(struct verdict *verdict)
{
	int ret;

	if (!supply_is(verdict->gauge.name, "seal_state", "sealed")) {
		grade(verdict, "seal", GRADE_FAIL, "the gauge is open; run 'bqctl finish'");
		return;
	}
	grade(verdict, "seal", GRADE_PASS, "the gauge is sealed");
	ret = gauge_try_command(&verdict->gauge, "check-keys");
	if (ret == -EKEYREJECTED)
		grade(verdict, "keys", GRADE_WARN,
		      "a key is TI's default, with which anybody can open the gauge; run 'bqctl change-keys'");
	else if (ret)
		grade(verdict, "keys", GRADE_WARN,
		      "they cannot be compared with TI's defaults (%s)",
		      ret == -EACCES ? "that needs the full-access key too" : strerror(-ret));
	else
		grade(verdict, "keys", GRADE_PASS, "neither is TI's default");
}

static void json_calibration(const struct image *unit)
{
	const struct param *param;

	json_object("calibration");
	for (param = params; param->name; param++)
		if (param->kind == OF_UNIT && param->type != PARAM_BYTES)
			json_real(param->name, param_get(unit, param->name));
	json_end();
}

static void json_verdict(const struct verdict *verdict, const char *path)
{
	unsigned int i;

	json_object(NULL);
	json_bool("passed", !verdict->failed);
	json_string("serial_number", verdict->serial);
	json_string("gauge", verdict->gauge.name);
	json_string("chip", type_name(verdict->gauge.type));
	json_version("firmware", verdict->gauge.firmware);
	json_string("image", path);
	json_calibration(&verdict->unit);
	json_array("checks");
	for (i = 0; i < verdict->count; i++) {
		json_object(NULL);
		json_string("name", verdict->checks[i].name);
		json_string("outcome", grade_names[verdict->checks[i].grade]);
		json_string("text", verdict->checks[i].text);
		json_end();
	}
	json_end();
	json_array("differences");
	compare_images(&verdict->unit, &verdict->wanted,
		       &(struct difference_visitor) { .visit = json_difference });
	json_end();
	json_end();
}

static void print_verdict(const struct verdict *verdict)
{
	unsigned int i;

	compare_images(&verdict->unit, &verdict->wanted, &difference_printer);
	for (i = 0; i < verdict->count; i++)
		say("%s %s: %s", grade_names[verdict->checks[i].grade], verdict->checks[i].name,
		    verdict->checks[i].text);
	say("Result: %s", verdict->failed ? "FAILED" : "PASSED");
}

static enum exit_status run_verify(const struct options *options, char **args)
{
	static struct verdict verdict;
	char why[LINE_SIZE];
	struct image golden;

	load_golden(options, args[0], &golden);
	open_gauge(options, TO_READ, &verdict.gauge);
	read_beside_golden(&verdict.gauge, &golden, &verdict.unit);

	verify_settings(&verdict, &golden);
	if (is_beyond_board(&verdict.gauge, &verdict.unit, why))
		grade(&verdict, "board", GRADE_WARN, "%s", why);
	verify_calibration(&verdict, &golden);
	verify_serial(&verdict);
	if (supply_is(verdict.gauge.name, "impedance_track", "1"))
		grade(&verdict, "Impedance Track", GRADE_PASS, "it is on");
	else
		grade(&verdict, "Impedance Track", GRADE_FAIL, "it is off; run 'bqctl finish'");
	verify_seal(&verdict);

	if (options->json)
		json_verdict(&verdict, args[0]);
	else
		print_verdict(&verdict);
	return verdict.failed ? EXIT_DIFFERENT : EXIT_OK;
}

const struct command verify_command = {
	.name = "verify",
	.summary = "is this unit finished, and does it have the image?",
	.arguments = "FILE",
	.help = "Checks that the gauge has the settings of a golden image, a plausible\n"
		"calibration and a serial number, and that it is learning and sealed. It warns of\n"
		"TI's default keys, and changes nothing. The exit status is 1 if a check fails.\n",
	.example = "verify --json --keys product.keys golden.fs",
	.options = (const struct option_help []) {
		HELP_JSON,
		HELP_FIRMWARE,
		HELP_GAUGE,
		HELP_KEYS,
		{ }
	},
	.min_args = 1,
	.max_args = 1,
	.run = run_verify,
};
