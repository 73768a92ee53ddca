// SPDX-License-Identifier: GPL-2.0
/* The search for a shift, and what each chip is then sent. */

#include "../picture/scroll.h"
#include "suite.h"

static struct glcd_frame blank_frame(struct kunit *test, u32 width, u32 height)
{
	struct glcd_frame frame = { width, height };

	frame.bits = kunit_kzalloc(test, glcd_frame_size(&frame), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, frame.bits);

	return frame;
}

static void every_shift_is_found(struct kunit *test)
{
	static const u16 sizes[][2] = { { 128, 64 }, { 144, 32 }, { 64, GLCD_MAX_ROWS } };
	int i, shift;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		int height = sizes[i][1];
		struct glcd_frame old = blank_frame(test, sizes[i][0], height);
		struct glcd_frame new = blank_frame(test, sizes[i][0], height);

		bench_look_at(&old, 0, 0, height);
		for (shift = -height; shift <= height; shift++) {
			bench_look_at(&new, shift, 0, height);
			KUNIT_EXPECT_EQ(test, glcd_find_shift(&old, &new),
					abs(shift) < height ? shift : 0);
		}
	}
}

static void the_larger_part_decides(struct kunit *test)
{
	struct glcd_frame old = blank_frame(test, 128, 64), new = blank_frame(test, 128, 64);

	bench_look_at(&old, 0, 0, 64);
	bench_look_at(&new, 0, 0, 64);
	bench_look_at(&new, 5, 0, 20);
	KUNIT_EXPECT_EQ_MSG(test, glcd_find_shift(&old, &new), 0, "a small window");
	bench_look_at(&new, 5, 0, 56);
	KUNIT_EXPECT_EQ_MSG(test, glcd_find_shift(&old, &new), 5, "a status line");
}

static void solid_and_repeated_rows_do_not_mislead(struct kunit *test)
{
	struct glcd_frame old = blank_frame(test, 128, 64), new = blank_frame(test, 128, 64);
	int y;

	memset(new.bits, 0xff, 16 * 40);
	KUNIT_EXPECT_EQ(test, glcd_find_shift(&old, &new), 0);

	for (y = 0; y < 64; y++) {
		memset(old.bits + 16 * y, 1 << y % 8, 16);
		memset(new.bits + 16 * y, 1 << (y + 3) % 8, 16);
	}
	KUNIT_EXPECT_EQ_MSG(test, glcd_find_shift(&old, &new), 3, "the shortest that fits");
}

static void each_scan_moves_and_new_rows_are_unknown(struct kunit *test)
{
	const struct glcd_layout layout = { 2, 6, 1, .scan_rows = 3, .row_bytes = 2 };
	u8 bytes[12] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 }, unknown[12] = {};
	struct glcd_memory memory = { bytes, unknown };

	glcd_shift_memory(&layout, &memory, 1);
	KUNIT_EXPECT_MEMEQ(test, bytes, ((u8[]){ 3, 4, 5, 6, 0, 0, 9, 10, 11, 12, 0, 0 }), 12);
	KUNIT_EXPECT_MEMEQ(test, unknown, ((u8[]){ 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1 }), 12);
	glcd_shift_memory(&layout, &memory, -2);
	KUNIT_EXPECT_MEMEQ(test, bytes, ((u8[]){ 0, 0, 0, 0, 3, 4, 0, 0, 0, 0, 9, 10 }), 12);
	KUNIT_EXPECT_MEMEQ(test, unknown, ((u8[]){ 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0 }), 12);
	glcd_shift_memory(&layout, &memory, 4);
	KUNIT_EXPECT_NULL(test, memchr_inv(unknown, true, 12));
}

/* Each character is a row of one byte: '.' is clear, '#' is solid, and others are patterns. */
static const struct shift_case {
	const char *name, *old, *new;
	int shift;
} shift_cases[] = {
	{ "one row", "abcd", "bcde", 1 },
	{ "down", "abcd", "xyab", -2 },
	{ "a tie goes to the shorter", "abcdefgh", "dexycdzw", -2 },
	{ "an even tie goes to the first", "abcdefgh", "cdxycdzw", 2 },
	{ "it has to leave fewer rows", "abcd", "bxcy", 0 },
	{ "solid rows have no vote", "##..##..", "#..##..#", 0 },
	{ "but they count as rows that fit", "#.a#.#.#", ".a#.#.#.", 1 },
	{ "the last row is a probe", "abcdefghijkl", "mnopqrstuvwa", -11 },
	{ "and so is the first", "abcdefghijkl", "lmnopqrstuvw", 11 },
	{ "and the middle", "abcdefghijkl", "mnopghqrstuv", 2 },
};

KUNIT_ARRAY_PARAM_DESC(shift, shift_cases, name);

static struct glcd_frame frame_of(struct kunit *test, const char *rows)
{
	struct glcd_frame frame = blank_frame(test, 8, strlen(rows));
	int y;

	for (y = 0; y < frame.height; y++)
		if (rows[y] != '.')
			frame.bits[y] = rows[y] == '#' ? 0xff : rows[y];

	return frame;
}

static void known_shifts(struct kunit *test)
{
	const struct shift_case *c = test->param_value;
	struct glcd_frame old = frame_of(test, c->old), new = frame_of(test, c->new);

	KUNIT_EXPECT_EQ(test, glcd_find_shift(&old, &new), c->shift);
}

static void a_row_of_solid_bytes_that_differ_has_a_vote(struct kunit *test)
{
	struct glcd_frame old = blank_frame(test, 16, 4), new = blank_frame(test, 16, 4);

	old.bits[2 * 2 + 1] = 0xff;
	new.bits[1 * 2 + 1] = 0xff;
	KUNIT_EXPECT_EQ(test, glcd_find_shift(&old, &new), 1);
}

static void scroll_to(struct kunit *test, struct bench *bench, int top)
{
	bench->sent.count = 0;
	bench_look_at(&bench->frame, top, 0, bench->frame.height);
	bench_update(test, bench);
}

static struct bench *scrolling(struct kunit *test, const struct glcd_controller *controller)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		controller, GLCD_6800_8BIT, .may_scroll = true });

	scroll_to(test, bench, 0);

	return bench;
}

static void st7920_gets_the_hidden_rows_and_then_the_address(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_st7920);
	const u8 *bits = bench->frame.bits;

	scroll_to(test, bench, 8);
	EXPECT_SENT_AT(test, bench, 0, C(0xa0), C(0x80), D(bits[24 * 16]));
	EXPECT_SENT_AT(test, bench, 2 + 16, D(bits[56 * 16]));
	EXPECT_SENT_AT(test, bench, 8 * 34, C(0x03), C(0x48));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 8 * 34 + 2);

	scroll_to(test, bench, -1);
	EXPECT_SENT_AT(test, bench, 0, C(0xbf), C(0x80), D(bits[0]));
	EXPECT_SENT_AT(test, bench, 9 * 34, C(0x03), C(0x7f));

	bench->glass.target.chip.may_scroll = false;
	scroll_to(test, bench, -1);
	EXPECT_SENT_AT(test, bench, 32 * 34, C(0x03), C(0x40), C(0x02));
}

static void ks0108_gets_a_start_line_for_each_chip(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_ks0108);

	scroll_to(test, bench, 8);
	EXPECT_SENT_AT(test, bench, 0, C(0xb8));
	EXPECT_SENT_AT(test, bench, -2, C(0xc8), C_TO(1, 0xc8));
	KUNIT_EXPECT_LE(test, bench->sent.count, 2 * 66 + 2);
}

static void t6963c_gets_a_home_and_jumps_at_the_end_of_8_kib(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_t6963c);
	int top;

	scroll_to(test, bench, 8);
	EXPECT_SENT_AT(test, bench, 0, D(0x00), D(0x04), { 0x24, GLCD_OP_SLOW });
	EXPECT_SENT_AT(test, bench, 5 + 128, D(0x80), D(0x00), { 0x42, GLCD_OP_SLOW });

	for (top = 16; top <= 448; top += 8)
		scroll_to(test, bench, top);
	EXPECT_SENT_AT(test, bench, 5 + 128, D(0x00), D(0x1c));

	scroll_to(test, bench, top);
	EXPECT_SENT_AT(test, bench, 5 + 1024, D(0x80), D(0x03));
}

/* At the top of its memory, the view cannot move up without a jump. */
static void t6963c_jumps_only_once_scrolling_would_have_paid_for_it(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_t6963c);

	scroll_to(test, bench, -8);
	EXPECT_SENT_AT(test, bench, 0, D(0x00), D(0x00), SET(0x24));
	EXPECT_SENT_AT(test, bench, -1, AUTO_END);

	/* An eighth of the 449 positions is left below: row 392. */
	scroll_to(test, bench, -16);
	EXPECT_SENT_AT(test, bench, 0, D(0x80), D(0x18), SET(0x24));
	EXPECT_SENT_AT(test, bench, -3, D(0x80), D(0x18), SET(0x42));
	KUNIT_EXPECT_EQ(test, bench->glass.held.saved_ns, 0);
}

/* A row costs 34 bytes of 72 us, and the move two more. */
static void a_plan_changes_nothing_but_itself(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_st7920);
	struct glcd_glass *glass = &bench->glass;
	int round;

	bench_look_at(&bench->frame, 3, 0, 64);
	for (round = 0; round < 2; round++) {
		glcd_plan_update(&glass->target, &glass->held, &bench->frame, &glass->plan);
		KUNIT_EXPECT_EQ(test, glass->plan.position, 3);
		KUNIT_EXPECT_EQ(test, glass->plan.runs.bytes, 3 * 34);
		KUNIT_EXPECT_EQ(test, glass->plan.saved_ns, (29 * 34 - 2) * 72000ULL);
	}
	KUNIT_EXPECT_EQ(test, glass->target.chip.scroll, 0);
}

static void the_ring_wraps(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_ks0108);

	scroll_to(test, bench, 40);
	EXPECT_SENT_AT(test, bench, -1, C_TO(1, 0xc0 + 40));
	scroll_to(test, bench, 63);
	EXPECT_SENT_AT(test, bench, -1, C_TO(1, 0xff));
	scroll_to(test, bench, 72);
	EXPECT_SENT_AT(test, bench, -1, C_TO(1, 0xc8));
}

/* Three rows move, which a scroll would do for less. But they are too few for a search. */
static void a_small_update_is_not_searched(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_st7920, GLCD_SERIAL, .may_scroll = true });

	bench_look_at(&bench->frame, 0, 10, 13);
	bench_update(test, bench);
	bench_fill(bench, 0);
	bench_look_at(&bench->frame, 1, 9, 12);
	bench_update(test, bench);
	KUNIT_EXPECT_EQ(test, bench->glass.target.chip.scroll, 0);
}

/* Most rows have moved, but so little is drawn in them that the plain plan wins. */
static void a_dearer_scroll_is_not_used(struct kunit *test)
{
	struct bench *bench = scrolling(test, &glcd_st7920);
	int top, y;

	for (top = 0; top <= 16; top += 16) {
		memset(bench->frame.bits, 0, 1024);
		for (y = 0; y < 64; y++)
			bench->frame.bits[16 * y] = 1 + top + y;
		bench->sent.count = 0;
		bench_update(test, bench);
	}

	KUNIT_EXPECT_EQ(test, bench->sent.count, 64 * 4);
}

static struct kunit_case scroll_cases[] = {
	KUNIT_CASE(every_shift_is_found),
	KUNIT_CASE(the_larger_part_decides),
	KUNIT_CASE(solid_and_repeated_rows_do_not_mislead),
	KUNIT_CASE(each_scan_moves_and_new_rows_are_unknown),
	KUNIT_CASE(st7920_gets_the_hidden_rows_and_then_the_address),
	KUNIT_CASE(ks0108_gets_a_start_line_for_each_chip),
	KUNIT_CASE(t6963c_gets_a_home_and_jumps_at_the_end_of_8_kib),
	KUNIT_CASE_PARAM(known_shifts, shift_gen_params),
	KUNIT_CASE(a_row_of_solid_bytes_that_differ_has_a_vote),
	KUNIT_CASE(t6963c_jumps_only_once_scrolling_would_have_paid_for_it),
	KUNIT_CASE(a_plan_changes_nothing_but_itself),
	KUNIT_CASE(the_ring_wraps),
	KUNIT_CASE(a_small_update_is_not_searched),
	KUNIT_CASE(a_dearer_scroll_is_not_used),
	{ }
};

static struct kunit_suite scroll_suite = { .name = "glcd-scroll", .test_cases = scroll_cases };
kunit_test_suite(scroll_suite);
