// SPDX-License-Identifier: GPL-2.0
/* The ST7920's packing and sequences, against the datasheet's codes. */

#include "suite.h"

#define BLIND(byte)	{ byte, GLCD_OP_BLIND }
#define NIBBLE(nibble)	{ (nibble) << 4, GLCD_OP_BLIND | GLCD_OP_NIBBLE }
#define FRAME_OPS	(32 * 34)

static struct bench *st7920_bench(struct kunit *test, enum glcd_interface interface)
{
	return bench_create(test, (struct glcd_chip){ &glcd_st7920, interface });
}

static const struct dot_case {
	const char *name;
	u16 width, height, x, y;
	u8 row, word, high, low;
} dot_cases[] = {
	{ "bit 15 is leftmost", 128, 64, 0, 0, 0x80, 0x80, 0x80, 0x00 },
	{ "bit 0 is rightmost", 128, 64, 15, 0, 0x80, 0x80, 0x00, 0x01 },
	{ "low byte", 128, 64, 41, 5, 0x85, 0x82, 0x00, 0x40 },
	{ "above the fold", 128, 64, 127, 31, 0x9f, 0x87, 0x00, 0x01 },
	{ "below the fold", 128, 64, 0, 32, 0x80, 0x88, 0x80, 0x00 },
	{ "last dot", 128, 64, 127, 63, 0x9f, 0x8f, 0x00, 0x01 },
	{ "144 wide", 144, 32, 130, 1, 0x81, 0x88, 0x20, 0x00 },
	{ "256 wide", 256, 32, 128, 31, 0x9f, 0x88, 0x80, 0x00 },
};

KUNIT_ARRAY_PARAM_DESC(dot, dot_cases, name);

static void one_dot(struct kunit *test)
{
	const struct dot_case *c = test->param_value;
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_st7920, GLCD_SERIAL, c->width, c->height });

	bench_dot(bench, c->x, c->y);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C(c->row), C(c->word), D(c->high), D(c->low));

	bench_update(test, bench);
	KUNIT_EXPECT_EQ(test, bench->sent.count, 0);
}

static void two_chips_are_linear_and_one_above_the_other(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_st7920, GLCD_6800_8BIT, 192, 64, .two_enables = true });

	bench_dot(bench, 191, 31);
	bench_dot(bench, 16, 32);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C_TO(1, 0x80), C_TO(1, 0x81), D_TO(1, 0x80), D_TO(1, 0x00),
		    C(0x9f), C(0x8b), D(0x00), D(0x01));
}

static void last_dot_of_each_width(struct kunit *test)
{
	unsigned int words;

	for (words = 1; words <= 16; words++) {
		struct bench *bench = bench_create(test, (struct glcd_chip){
			&glcd_st7920, GLCD_SERIAL, 16 * words, 32 });

		bench_dot(bench, 16 * words - 1, 31);
		bench_update(test, bench);
		EXPECT_SENT(test, bench, C(0x9f), C(0x7f + words), D(0x00), D(0x01));
	}
}

static void runs_cross_the_fold_but_never_wrap(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_SERIAL);

	bench_dot(bench, 127, 2);
	bench_dot(bench, 0, 34);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C(0x82), C(0x87), D(0x00), D(0x01), D(0x80), D(0x00));

	bench_dot(bench, 127, 35);
	bench_dot(bench, 0, 3);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C(0x83), C(0x80), D(0x80), D(0x00),
		    C(0x83), C(0x8f), D(0x00), D(0x01));
}

static void start_paints_before_and_after_showing(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_6800_8BIT);

	glcd_glass_start(&bench->glass, &bench->frame);
	EXPECT_SENT_AT(test, bench, 0,
		       BLIND(0x30), BLIND(0x30), BLIND(0x30), C(0x30), C(0x34), C(0x34),
		       C(0x30), PAUSE(100), C(0x30), PAUSE(100), C(0x08), PAUSE(100),
		       C(0x01), PAUSE(15000), C(0x06), C(0x02),
		       C(0x34), C(0x0c), C(0x03), C(0x40), C(0x02), C(0x80), C(0x80), D(0));
	EXPECT_SENT_AT(test, bench, 21 + FRAME_OPS - 1,
		       D(0), C(0x36), C(0x32), C(0x0c), C(0x36), C(0x80), C(0x80), D(0));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 21 + FRAME_OPS + 4 + FRAME_OPS);
}

static void start_on_four_bits(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_6800_4BIT);

	glcd_glass_start(&bench->glass, &bench->frame);
	EXPECT_SENT_AT(test, bench, 0, NIBBLE(2), NIBBLE(2), NIBBLE(2), NIBBLE(3), NIBBLE(2),
		       NIBBLE(2), C(0x20), C(0x24), C(0x24), C(0x20));
	EXPECT_SENT_AT(test, bench, -4 - FRAME_OPS, C(0x26), C(0x22), C(0x0c), C(0x26));
}

static void blank(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_SERIAL);

	glcd_glass_hide(&bench->glass, false);
	EXPECT_SENT(test, bench, BLIND(0x36), BLIND(0x36), BLIND(0x36),
		    C(0x36), C(0x34), C(0x30), C(0x08));

	glcd_glass_hide(&bench->glass, true);
	EXPECT_SENT_AT(test, bench, 13, C(0x80), C(0x80), D(0));
	EXPECT_SENT_AT(test, bench, 13 + FRAME_OPS - 1, D(0), BLIND(0x36));
}

static void refresh_keeps_g_set(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_6800_4BIT);

	glcd_glass_refresh(&bench->glass, 0);
	EXPECT_SENT(test, bench, NIBBLE(2), NIBBLE(2), NIBBLE(2), NIBBLE(3), NIBBLE(2),
		    NIBBLE(2), C(0x22), C(0x0c), C(0x06), C(0x02),
		    C(0x26), C(0x26), C(0x0c), C(0x03), C(0x40), C(0x02));
	glcd_glass_cure(&bench->glass);
	EXPECT_SENT(test, bench, C(0x07), C(0x07));
}

static void refresh_writes_spaces_over_the_text(struct kunit *test)
{
	unsigned int line, i;

	for (line = 0; line < 2; line++) {
		struct bench *bench = st7920_bench(test, GLCD_SERIAL);

		glcd_glass_refresh(&bench->glass, 1 + line);
		EXPECT_SENT_AT(test, bench, 0, C(0x32), C(line ? 0x90 : 0x80));
		for (i = 0; i < 32; i++)
			EXPECT_SENT_AT(test, bench, 2 + i, D(0x20));
		EXPECT_SENT_AT(test, bench, 34, C(0x36));
		KUNIT_EXPECT_EQ(test, bench->sent.count, 35);
	}
}

static void the_hidden_text_is_blanked_only_if_it_can_come_into_view(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_st7920, GLCD_6800_8BIT, 192, 64, .two_enables = true });

	glcd_glass_refresh(&bench->glass, 3);
	KUNIT_EXPECT_EQ(test, bench->sent.count, 0);

	bench->glass.target.chip.may_scroll = true;
	glcd_glass_refresh(&bench->glass, 4);
	EXPECT_SENT_AT(test, bench, 0, C(0x32), C(0xb0), D(0x20));
	EXPECT_SENT_AT(test, bench, 35, C_TO(1, 0x32), C_TO(1, 0xb0), D_TO(1, 0x20));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 2 * 35);
}

/* With rows 20 to 51 in view, the first line of text is the only one out of it. */
static void the_cure_follows_the_scroll(struct kunit *test)
{
	struct bench *bench = st7920_bench(test, GLCD_SERIAL);

	bench->glass.view = 20;
	glcd_glass_cure(&bench->glass);
	EXPECT_SENT(test, bench, C(0x04), C(0x04));
}

static void only_the_busy_flag_means_wait(struct kunit *test)
{
	struct glcd_op op = C(0x80);

	KUNIT_EXPECT_TRUE(test, glcd_st7920.bus.ready(0x7f, op));
	KUNIT_EXPECT_FALSE(test, glcd_st7920.bus.ready(0x80, op));
}

static struct kunit_case st7920_cases[] = {
	KUNIT_CASE_PARAM(one_dot, dot_gen_params),
	KUNIT_CASE(two_chips_are_linear_and_one_above_the_other),
	KUNIT_CASE(last_dot_of_each_width),
	KUNIT_CASE(runs_cross_the_fold_but_never_wrap),
	KUNIT_CASE(start_paints_before_and_after_showing),
	KUNIT_CASE(start_on_four_bits),
	KUNIT_CASE(blank),
	KUNIT_CASE(the_hidden_text_is_blanked_only_if_it_can_come_into_view),
	KUNIT_CASE(the_cure_follows_the_scroll),
	KUNIT_CASE(only_the_busy_flag_means_wait),
	KUNIT_CASE(refresh_keeps_g_set),
	KUNIT_CASE(refresh_writes_spaces_over_the_text),
	{ }
};

static struct kunit_suite st7920_suite = { .name = "glcd-st7920", .test_cases = st7920_cases };
kunit_test_suite(st7920_suite);
