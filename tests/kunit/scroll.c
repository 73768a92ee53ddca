// SPDX-License-Identifier: GPL-2.0
/* The search for a shift, and what each chip is then sent. */

#include "glcd/picture/scroll.c"
#include "suite.h"

static struct glcd_frame blank_frame(struct kunit *test, u32 width, u32 height)
{
	struct glcd_frame frame = { width, height };

	frame.bits = kunit_kzalloc(test, glcd_frame_size(&frame), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, frame.bits);

	return frame;
}

/* Rows @from to @to of the frame look at an endless page of noise, from row @top on. */
static void look_at(struct glcd_frame *frame, int top, int from, int to)
{
	unsigned int pitch = glcd_frame_pitch(frame);
	struct rnd_state state;
	int y;

	for (y = from; y < to; y++) {
		prandom_seed_state(&state, (top + y) * 0x9e3779b97f4a7c15ULL);
		prandom_bytes_state(&state, frame->bits + y * pitch, pitch);
	}
}

static void every_shift_is_found(struct kunit *test)
{
	static const u16 sizes[][2] = { { 128, 64 }, { 144, 32 }, { 64, GLCD_MAX_ROWS } };
	int i, shift;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		int height = sizes[i][1];
		struct glcd_frame old = blank_frame(test, sizes[i][0], height);
		struct glcd_frame new = blank_frame(test, sizes[i][0], height);

		look_at(&old, 0, 0, height);
		for (shift = -height; shift <= height; shift++) {
			look_at(&new, shift, 0, height);
			KUNIT_EXPECT_EQ(test, glcd_find_shift(&old, &new),
					abs(shift) < height ? shift : 0);
		}
	}
}

static void the_larger_part_decides(struct kunit *test)
{
	struct glcd_frame old = blank_frame(test, 128, 64), new = blank_frame(test, 128, 64);

	look_at(&old, 0, 0, 64);
	look_at(&new, 0, 0, 64);
	look_at(&new, 5, 0, 20);
	KUNIT_EXPECT_EQ_MSG(test, glcd_find_shift(&old, &new), 0, "a small window");
	look_at(&new, 5, 0, 56);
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
	const struct glcd_layout layout = { 2, 3, 1, .scan_rows = 3, .row_bytes = 1 };
	const u8 wanted[6] = { 0x10, 0x20, 0x30, 0x40, 0x50, 0x60 };
	u8 held[6] = { 1, 2, 3, 4, 5, 6 };

	glcd_shift_image(&layout, held, wanted, 1);
	KUNIT_EXPECT_MEMEQ(test, held, ((u8[]){ 2, 3, 0xcf, 5, 6, 0x9f }), 6);
	glcd_shift_image(&layout, held, wanted, -2);
	KUNIT_EXPECT_MEMEQ(test, held, ((u8[]){ 0xef, 0xdf, 2, 0xbf, 0xaf, 5 }), 6);
	glcd_shift_image(&layout, held, wanted, 4);
	KUNIT_EXPECT_MEMEQ(test, held, ((u8[]){ 0xef, 0xdf, 0xcf, 0xbf, 0xaf, 0x9f }), 6);
}

static void scroll_to(struct kunit *test, struct bench *bench, int top)
{
	bench->sent.count = 0;
	look_at(&bench->frame, top, 0, bench->frame.height);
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

	bench->glass.chip.may_scroll = false;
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
	KUNIT_CASE(a_dearer_scroll_is_not_used),
	{ }
};

static struct kunit_suite scroll_suite = { .name = "glcd-scroll", .test_cases = scroll_cases };
kunit_test_suite(scroll_suite);
