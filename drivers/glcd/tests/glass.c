// SPDX-License-Identifier: GPL-2.0
/* The costs that the planner is given, sizes, errors, and refresh steps. */

#include "suite.h"

static const struct chip_case {
	const char *name;
	struct glcd_chip chip;
	struct glcd_pace pace;
	struct glcd_costs costs;
	unsigned int ram_bytes;
} chip_cases[] = {
	{ "ST7920", { &glcd_st7920 }, {}, { 144000, 144000, 2 }, 1024 },
	{ "ST7920, slow commands", { &glcd_st7920 }, { 45000, 20000 },
	  { 40000, 115000, 2 }, 1024 },
	{ "KS0108", { &glcd_ks0108 }, {}, { 28000, 28000, 1 }, 1024 },
	{ "T6963C", { &glcd_t6963c }, {}, { 16000, 482000, 5 }, 1024 },
	{ "T6963C, 6 dots, slow data",
	  { &glcd_t6963c, .narrow = true }, { 1000, 100000, 150000 },
	  { 100000, 650000, 5 }, 1408 },
	{ "T6963C, 640x96, quickest", { &glcd_t6963c, .width = 640, .height = 96 },
	  { 1000, 1000, 1000 }, { 1000, 5000, 5 }, 7680 },
	{ "KS0108, 192x64", { &glcd_ks0108, .width = 192 }, {}, { 28000, 28000, 1 }, 1536 },
	{ "ST7920, 192x64", { &glcd_st7920, .width = 192, .two_enables = true }, {},
	  { 144000, 144000, 2 }, 1536 },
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

	KUNIT_EXPECT_EQ(test, bench->glass.target.costs.cell_ns, c->costs.cell_ns);
	KUNIT_EXPECT_EQ(test, bench->glass.target.costs.run_ns, c->costs.run_ns);
	KUNIT_EXPECT_EQ(test, bench->glass.target.costs.run_bytes, c->costs.run_bytes);
}

/* Evenly spaced changes make for the most runs. */
static void every_plan_fits_the_script(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = paced_bench(test);
	unsigned int spacing, i;

	for (spacing = 1; spacing <= 16; spacing++) {
		for (i = 0; i < c->ram_bytes; i += spacing)
			bench->glass.held.memory.bytes[i] = 1;
		glcd_glass_plan(&bench->glass, &bench->frame);
		while (!glcd_glass_is_done(&bench->glass)) {
			bench->sent.count = 0;
			glcd_glass_send_slice(&bench->glass);
			KUNIT_EXPECT_LT(test, bench->sent.count, bench->glass.script.capacity);
		}
	}
}

static void a_pass_is_all_of_the_picture_in_short_steps(struct kunit *test)
{
	const struct chip_case *c = test->param_value;
	struct bench *bench = paced_bench(test);
	unsigned int picture_bytes = 0, step, i;

	memset(bench->glass.plan.image, 0xe5, c->ram_bytes);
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

/* Each limit of a datasheet, from both sides. */
static const struct size_case {
	const char *name;
	struct glcd_chip chip;
	bool valid;
} size_cases[] = {
	{ "ST7920 128x64", { &glcd_st7920, 0, 128, 64 }, true },
	{ "ST7920 16x32", { &glcd_st7920, 0, 16, 32 }, true },
	{ "ST7920 256x32", { &glcd_st7920, 0, 256, 32 }, true },
	{ "ST7920 272x32", { &glcd_st7920, 0, 272, 32 } },
	{ "ST7920 136x32", { &glcd_st7920, 0, 136, 32 } },
	{ "ST7920 0x32", { &glcd_st7920, 0, 0, 32 } },
	{ "ST7920 128x48", { &glcd_st7920, 0, 128, 48 } },
	{ "ST7920 112x64", { &glcd_st7920, 0, 112, 64 } },
	{ "ST7920 192x64", { &glcd_st7920, 0, 192, 64 } },
	{ "two ST7920s 256x64", { &glcd_st7920, 0, 256, 64, .two_enables = true }, true },
	{ "two ST7920s 272x64", { &glcd_st7920, 0, 272, 64, .two_enables = true } },
	{ "two ST7920s 192x96", { &glcd_st7920, 0, 192, 96, .two_enables = true } },
	{ "KS0108 64x64", { &glcd_ks0108, 0, 64, 64 }, true },
	{ "KS0108 256x64", { &glcd_ks0108, 0, 256, 64 }, true },
	{ "KS0108 320x64", { &glcd_ks0108, 0, 320, 64 } },
	{ "KS0108 0x64", { &glcd_ks0108, 0, 0, 64 } },
	{ "KS0108 136x64", { &glcd_ks0108, 0, 136, 64 } },
	{ "KS0108 128x32", { &glcd_ks0108, 0, 128, 32 } },
	{ "T6963C 8x8", { &glcd_t6963c, 0, 8, 8 }, true },
	{ "T6963C 7x8", { &glcd_t6963c, 0, 7, 8 } },
	{ "T6963C 0x8", { &glcd_t6963c, 0, 0, 8 } },
	{ "T6963C 8x7", { &glcd_t6963c, 0, 8, 7 } },
	{ "T6963C 640x8", { &glcd_t6963c, 0, 640, 8 }, true },
	{ "T6963C 641x8", { &glcd_t6963c, 0, 641, 8 } },
	{ "T6963C 480x8, 6 dots", { &glcd_t6963c, 0, 480, 8, .narrow = true }, true },
	{ "T6963C 481x8, 6 dots", { &glcd_t6963c, 0, 481, 8, .narrow = true } },
	{ "T6963C 512x128", { &glcd_t6963c, 0, 512, 128 }, true },
	{ "T6963C 513x128", { &glcd_t6963c, 0, 513, 128 } },
	{ "T6963C 128x129", { &glcd_t6963c, 0, 128, 129 } },
	{ "T6963C 128x256, dual", { &glcd_t6963c, 0, 128, 256, .dual_scan = true }, true },
	{ "T6963C 128x65, dual", { &glcd_t6963c, 0, 128, 65, .dual_scan = true } },
	{ "T6963C 128x14, dual", { &glcd_t6963c, 0, 128, 14, .dual_scan = true } },
};

KUNIT_ARRAY_PARAM_DESC(size, size_cases, name);

static void sizes(struct kunit *test)
{
	const struct size_case *c = test->param_value;
	struct glcd_layout layout;

	KUNIT_EXPECT_EQ(test, c->chip.controller->layout(&c->chip, &layout), c->valid);
}

static void a_start_stops_at_the_first_error(struct kunit *test)
{
	struct bench *bench = paced_bench(test);
	unsigned int scripts;

	KUNIT_ASSERT_EQ(test, glcd_glass_start(&bench->glass, &bench->frame), 0);
	scripts = bench->scripts;
	for (bench->failing = 1; bench->failing <= scripts; bench->failing++) {
		bench->scripts = 0;
		bench->sent.count = 0;
		KUNIT_EXPECT_EQ(test, glcd_glass_start(&bench->glass, &bench->frame), -EIO);
		KUNIT_EXPECT_EQ(test, bench->scripts, bench->failing);
	}
}

static void the_display_is_turned_off_even_after_an_error(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){ &glcd_st7920, GLCD_SERIAL });

	for (bench->failing = 1; bench->failing <= 2; bench->failing++) {
		bench->scripts = 0;
		KUNIT_EXPECT_EQ(test, glcd_glass_hide(&bench->glass, true), -EIO);
		KUNIT_EXPECT_EQ(test, bench->scripts, bench->failing + 1);
		EXPECT_SENT_AT(test, bench, -1, C(0x08));
	}
}

/* The ST7920's start-up has 17 commands and 4 pauses, and showing it 4 more. */
static void a_pause_is_not_counted_as_a_byte(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){ &glcd_st7920, GLCD_SERIAL });

	glcd_glass_start(&bench->glass, &bench->frame);
	KUNIT_EXPECT_EQ(test, bench->glass.bytes, 17 + 4 + 2 * 1088);
}

/* The modes, four lines of text, and each row in one step: it takes 2.4 ms. */
static void the_steps_of_a_pass(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){ &glcd_st7920, GLCD_SERIAL });

	KUNIT_EXPECT_EQ(test, glcd_glass_refresh_steps(&bench->glass), 1 + 4 + 32);

	/* At half the speed a step has 7 of a row's 16 words. */
	glcd_glass_set_pace(&bench->glass, (struct glcd_pace){ 144000, 144000 });
	glcd_glass_refresh(&bench->glass, 1 + 4 + 3 * 5 + 1);
	EXPECT_SENT_AT(test, bench, 0, C(0x85), C(0x87));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 2 + 14);
}

static struct kunit_case glass_cases[] = {
	KUNIT_CASE_PARAM(costs_follow_the_timing, chip_gen_params),
	KUNIT_CASE_PARAM(every_plan_fits_the_script, chip_gen_params),
	KUNIT_CASE_PARAM(a_pass_is_all_of_the_picture_in_short_steps, chip_gen_params),
	KUNIT_CASE_PARAM(sizes, size_gen_params),
	KUNIT_CASE_PARAM(a_start_stops_at_the_first_error, chip_gen_params),
	KUNIT_CASE(the_display_is_turned_off_even_after_an_error),
	KUNIT_CASE(a_pause_is_not_counted_as_a_byte),
	KUNIT_CASE(the_steps_of_a_pass),
	{ }
};

static struct kunit_suite glass_suite = { .name = "glcd-glass", .test_cases = glass_cases };
kunit_test_suite(glass_suite);
