// SPDX-License-Identifier: GPL-2.0
/* The costs that the planner is given, the script's size, and refresh steps. */

#include "glcd/panel/glass.c"
#include "suite.h"

static const struct chip_case {
	const char *name;
	struct glcd_chip chip;
	struct glcd_pace pace;
	struct glcd_costs costs;
	unsigned int ram_bytes;
} chip_cases[] = {
	{ "ST7920", { &glcd_st7920 }, {}, { 144000, 144000 }, 1024 },
	{ "ST7920, slow commands", { &glcd_st7920 }, { 45000, 20000 },
	  { 40000, 115000 }, 1024 },
	{ "KS0108", { &glcd_ks0108 }, {}, { 28000, 28000 }, 1024 },
	{ "T6963C", { &glcd_t6963c }, {}, { 16000, 214000 }, 1024 },
	{ "T6963C, 6 dots, slow data",
	  { &glcd_t6963c, .narrow = true }, { 1000, 100000, 150000 },
	  { 100000, 352000 }, 1408 },
	{ "KS0108, 192x64", { &glcd_ks0108, .width = 192 }, {}, { 28000, 28000 }, 1536 },
	{ "ST7920, 192x64", { &glcd_st7920, .width = 192, .two_enables = true }, {},
	  { 144000, 144000 }, 1536 },
};

KUNIT_ARRAY_PARAM_DESC(chip, chip_cases, name);

static struct bench *paced_bench(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = bench_create(test, c->chip);

	if (c->pace.data_ns)
		glcd_glass_set_pace(&bench->glass, c->pace);

	return bench;
}

static void costs_follow_the_timing(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = paced_bench(test);

	KUNIT_EXPECT_EQ(test, bench->glass.costs.cell_ns, c->costs.cell_ns);
	KUNIT_EXPECT_EQ(test, bench->glass.costs.run_ns, c->costs.run_ns);
}

/* Evenly spaced changes make for the most runs. */
static void every_plan_fits_the_script(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = paced_bench(test);
	unsigned int spacing, i;

	for (spacing = 1; spacing <= 16; spacing++) {
		for (i = 0; i < c->ram_bytes; i += spacing)
			bench->glass.held[i] = 1;
		bench->sent.count = 0;
		bench_update(test, bench);
		KUNIT_EXPECT_LT(test, bench->sent.count, bench->glass.script.capacity);
	}
}

static void a_pass_is_all_of_the_picture_in_short_steps(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = paced_bench(test);
	unsigned int picture_bytes = 0, step, i;

	memset(bench->glass.held, 0xe5, c->ram_bytes);
	for (step = 0; step < glcd_glass_refresh_steps(&bench->glass); step++) {
		u32 ns = 0;

		bench->sent.count = 0;
		glcd_glass_refresh(&bench->glass, step);
		for (i = 0; i < bench->sent.count; i++) {
			struct glcd_op op = bench->sent.ops[i];

			picture_bytes += op.byte == 0xe5;
			/* Chips that are told the same work at the same time. */
			if (op.chip == bench->sent.ops[0].chip)
				ns += glcd_busy_ns(&bench->bus.pace, op, op);
		}
		KUNIT_EXPECT_LT(test, ns, 3 * NSEC_PER_MSEC);
	}

	KUNIT_EXPECT_EQ(test, picture_bytes, c->ram_bytes);
}

static struct kunit_case glass_cases[] = {
	KUNIT_CASE_PARAM(costs_follow_the_timing, chip_gen_params),
	KUNIT_CASE_PARAM(every_plan_fits_the_script, chip_gen_params),
	KUNIT_CASE_PARAM(a_pass_is_all_of_the_picture_in_short_steps, chip_gen_params),
	{ }
};

static struct kunit_suite glass_suite = { .name = "glcd-glass", .test_cases = glass_cases };
kunit_test_suite(glass_suite);
