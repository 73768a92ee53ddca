// SPDX-License-Identifier: GPL-2.0
/* Updates in slices, and what becomes of one that is broken off. */

#include "suite.h"

static struct bench *flooded(struct kunit *test, struct glcd_chip chip)
{
	struct bench *bench = bench_create(test, chip);

	bench_fill(bench, 0xff);
	glcd_glass_plan(&bench->glass, &bench->frame);

	return bench;
}

static void slice(struct kunit *test, struct bench *bench)
{
	bench->sent.count = 0;
	KUNIT_ASSERT_FALSE(test, glcd_glass_is_done(&bench->glass));
	KUNIT_ASSERT_EQ(test, glcd_glass_send_slice(&bench->glass), 0);
}

static void break_off(struct kunit *test, struct bench *bench)
{
	bench->sent.count = 0;
	KUNIT_ASSERT_EQ(test, glcd_glass_break_off(&bench->glass), 0);
}

/* An eleventh of a frame, rounded up to whole bands; on a T6963C, of 16.9 ms. */
static const struct slice_case {
	const char *name;
	struct glcd_chip chip;
	unsigned int first_ops, slices;
} slice_cases[] = {
	{ "ST7920", { &glcd_st7920 }, 3 * 34, 11 },
	{ "two ST7920s", { &glcd_st7920, .width = 192, .two_enables = true }, 2 * 3 * 26, 11 },
	{ "KS0108", { &glcd_ks0108 }, 2 * 66, 8 },
	{ "three KS0108s", { &glcd_ks0108, .width = 192 }, 3 * 66, 8 },
	{ "T6963C", { &glcd_t6963c }, 4 + 95, 11 },
};

KUNIT_ARRAY_PARAM_DESC(slice, slice_cases, name);

static void a_full_frame(struct kunit *test)
{
	const struct slice_case *c = test->param_value;
	struct bench *bench = flooded(test, c->chip);

	slice(test, bench);
	KUNIT_EXPECT_EQ(test, bench->sent.count, c->first_ops);
	while (!glcd_glass_is_done(&bench->glass))
		slice(test, bench);
	KUNIT_EXPECT_EQ(test, bench->scripts, c->slices);
}

static void the_first_slice_tells_how_much_follows(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){ &glcd_st7920 });

	bench_fill(bench, 0xff);
	bench_update(test, bench);
	KUNIT_EXPECT_EQ(test, bench->ahead, (32 - 3) * 32);
}

static void a_run_that_just_fills_a_slice_is_not_paused(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){ &glcd_t6963c });

	memset(bench->frame.bits, 0xff, 95);
	bench_update(test, bench);
	KUNIT_EXPECT_EQ(test, bench->scripts, 1);
}

/* 1,000 bytes, which are no whole number of steps. */
static void a_pass_of_the_refresh_writes_each_byte_once(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_t6963c, .width = 200, .height = 40 });
	unsigned int i, bytes = 0;

	for (i = 0; i < glcd_glass_refresh_steps(&bench->glass); i++)
		glcd_glass_refresh(&bench->glass, i);
	for (i = 0; i < bench->sent.count; i++)
		if (bench->sent.ops[i].flags == (GLCD_OP_DATA | IN_AUTO_WRITE))
			bytes++;
	KUNIT_EXPECT_EQ(test, bytes, 1000);
}

static void a_bus_can_ask_for_shorter_slices(struct kunit *test)
{
	struct bench *bench = flooded(test, (struct glcd_chip){ &glcd_st7920 });

	/* Exactly one row's time. */
	bench->bus.longest_slice_ns = 34 * 72000;
	glcd_glass_set_pace(&bench->glass, glcd_st7920.pace);
	slice(test, bench);
	KUNIT_EXPECT_EQ(test, bench->sent.count, 34);
}

static void the_next_frame_goes_on_from_where_the_wire_was(struct kunit *test)
{
	struct bench *bench = flooded(test, (struct glcd_chip){ &glcd_st7920 });

	slice(test, bench);
	break_off(test, bench);
	KUNIT_EXPECT_EQ(test, bench->sent.count, 0);

	bench_fill(bench, 0x11);
	bench_update(test, bench);
	EXPECT_SENT_AT(test, bench, 0, C(0x83), C(0x80), D(0x11));
	EXPECT_SENT_AT(test, bench, 29 * 34, C(0x80), C(0x80), D(0x11));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 32 * 34);

	bench->sent.count = 0;
	bench_fill(bench, 0x22);
	bench_update(test, bench);
	EXPECT_SENT_AT(test, bench, 0, C(0x80), C(0x80), D(0x22));
}

static void the_old_picture_again_costs_only_what_was_sent(struct kunit *test)
{
	struct bench *bench = flooded(test, (struct glcd_chip){ &glcd_ks0108 });

	slice(test, bench);
	break_off(test, bench);
	bench_fill(bench, 0);
	bench_update(test, bench);
	EXPECT_SENT_AT(test, bench, 0, C(0xb8), C(0x40), D(0));
	EXPECT_SENT_AT(test, bench, 66, C_TO(1, 0xb8), C_TO(1, 0x40), D_TO(1, 0));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 2 * 66);
}

static void two_chips_go_on_together(struct kunit *test)
{
	struct bench *bench = flooded(test, (struct glcd_chip){
		&glcd_st7920, .width = 192, .two_enables = true });

	slice(test, bench);
	break_off(test, bench);
	glcd_glass_plan(&bench->glass, &bench->frame);
	slice(test, bench);
	EXPECT_SENT_AT(test, bench, 0, C(0x83), C(0x80));
	EXPECT_SENT_AT(test, bench, 26, C_TO(1, 0x83), C_TO(1, 0x80));
}

static void t6963c_waits_in_auto_write_and_leaves_it_when_broken_off(struct kunit *test)
{
	struct bench *bench = flooded(test, (struct glcd_chip){ &glcd_t6963c });

	slice(test, bench);
	EXPECT_SENT_AT(test, bench, -1, AUTO(0xff));
	slice(test, bench);
	EXPECT_SENT_AT(test, bench, 0, AUTO(0xff));
	break_off(test, bench);
	EXPECT_SENT(test, bench, AUTO_END);

	bench_fill(bench, 0x11);
	bench_update(test, bench);
	EXPECT_SENT_AT(test, bench, 0, D(190), D(0), SET(0x24), SET(0xb0), AUTO(0x11));
	EXPECT_SENT_AT(test, bench, 4 + 1024 - 190, AUTO_END, D(0), D(0), SET(0x24), SET(0xb0));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 2 * 5 + 1024);
}

static struct bench *scrolling_by_8(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_st7920, GLCD_SERIAL, .may_scroll = true });

	bench_look_at(&bench->frame, 0, 0, 64);
	bench_update(test, bench);
	bench_look_at(&bench->frame, 8, 0, 64);
	glcd_glass_plan(&bench->glass, &bench->frame);

	return bench;
}

/* The rows that were out of view are written, even with what they held before. */
static void a_scroll_that_is_broken_off_is_finished_by_the_next_update(struct kunit *test)
{
	struct bench *bench = scrolling_by_8(test);

	slice(test, bench);
	break_off(test, bench);
	KUNIT_EXPECT_EQ(test, bench->sent.count, 0);

	memset(bench->frame.bits + 27 * 16, 0, 5 * 16);
	memset(bench->frame.bits + 59 * 16, 0, 5 * 16);
	bench_update(test, bench);
	EXPECT_SENT_AT(test, bench, 0, C(0x80 + 35), C(0x80), D(0));
	EXPECT_SENT_AT(test, bench, 5 * 34, C(0x03), C(0x48));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 5 * 34 + 2);
}

/* One slice of the page from row @top on. What its break-off sends is left to check. */
static void overtaken(struct kunit *test, struct bench *bench, int top)
{
	bench_look_at(&bench->frame, top, 0, 64);
	glcd_glass_plan(&bench->glass, &bench->frame);
	slice(test, bench);
	break_off(test, bench);
}

/* A slice has three of the eight rows that come into view. */
static void the_view_follows_once_the_new_rows_are_written(struct kunit *test)
{
	struct bench *bench = scrolling_by_8(test);
	unsigned int slices;

	slice(test, bench);
	break_off(test, bench);
	for (slices = 1; slices < 3; slices++) {
		KUNIT_EXPECT_EQ(test, bench->sent.count, 0);
		overtaken(test, bench, 1000 * slices);
	}
	EXPECT_SENT(test, bench, C(0x03), C(0x48));
}

/* Four rows come for each three that go out. A frame's time has passed after 11 slices. */
static void a_flood_stops_scrolling_until_the_view_has_followed(struct kunit *test)
{
	struct bench *bench = scrolling_by_8(test);
	unsigned int slices;

	slice(test, bench);
	break_off(test, bench);
	for (slices = 1; slices < 22 && !bench->sent.count; slices++)
		overtaken(test, bench, 8 + 4 * slices);
	EXPECT_SENT(test, bench, C(0x03), C(0x40 + 8 + 10 * 4));

	overtaken(test, bench, 8 + 4 * slices);
	KUNIT_EXPECT_EQ(test, bench->glass.plan.position, 8 + 11 * 4);
}

static void the_refresh_keeps_the_view_and_writes_the_new_frame(struct kunit *test)
{
	struct bench *bench = scrolling_by_8(test);
	const u8 *row = glcd_frame_row(&bench->frame, 31);
	unsigned int i;

	slice(test, bench);
	break_off(test, bench);
	glcd_glass_refresh(&bench->glass, 0);
	for (i = 0; i < bench->sent.count; i++)
		KUNIT_EXPECT_NE(test, bench->sent.ops[i].byte, 0x48);

	bench->sent.count = 0;
	glcd_glass_refresh(&bench->glass, 1 + 4 + 31);
	EXPECT_SENT_AT(test, bench, 0, C(0x80 + 39), C(0x80), D(row[0]), D(row[1]));
}

static struct kunit_case slices_cases[] = {
	KUNIT_CASE_PARAM(a_full_frame, slice_gen_params),
	KUNIT_CASE(the_first_slice_tells_how_much_follows),
	KUNIT_CASE(a_run_that_just_fills_a_slice_is_not_paused),
	KUNIT_CASE(a_pass_of_the_refresh_writes_each_byte_once),
	KUNIT_CASE(a_bus_can_ask_for_shorter_slices),
	KUNIT_CASE(the_next_frame_goes_on_from_where_the_wire_was),
	KUNIT_CASE(the_old_picture_again_costs_only_what_was_sent),
	KUNIT_CASE(two_chips_go_on_together),
	KUNIT_CASE(t6963c_waits_in_auto_write_and_leaves_it_when_broken_off),
	KUNIT_CASE(a_scroll_that_is_broken_off_is_finished_by_the_next_update),
	KUNIT_CASE(the_view_follows_once_the_new_rows_are_written),
	KUNIT_CASE(a_flood_stops_scrolling_until_the_view_has_followed),
	KUNIT_CASE(the_refresh_keeps_the_view_and_writes_the_new_frame),
	{ }
};

static struct kunit_suite slices_suite = { .name = "glcd-slices", .test_cases = slices_cases };
kunit_test_suite(slices_suite);
