// SPDX-License-Identifier: GPL-2.0
/* The KS0108's packing and sequences, against the datasheet's codes. */

#include "suite.h"

#define C2(byte)	C_TO(1, byte)
#define D2(byte)	D_TO(1, byte)

static struct bench *ks0108_bench(struct kunit *test)
{
	return bench_create(test, (struct glcd_chip){ &glcd_ks0108, GLCD_6800_8BIT });
}

static void bytes_are_columns_on_two_chips(struct kunit *test)
{
	struct bench *bench = ks0108_bench(test);

	bench_dot(bench, 63, 0);
	bench_dot(bench, 64, 9);
	bench_dot(bench, 127, 63);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C(0xb8), C(0x7f), D(0x01), C2(0xb9), C2(0x40), D2(0x02),
		    C2(0xbf), C2(0x7f), D2(0x80));
}

static void a_third_and_a_fourth_chip(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_ks0108, GLCD_6800_8BIT, 256, 64 });

	bench_dot(bench, 130, 10);
	bench_dot(bench, 255, 63);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C_TO(2, 0xb9), C_TO(2, 0x42), D_TO(2, 0x04),
		    C_TO(3, 0xbf), C_TO(3, 0x7f), D_TO(3, 0x80));
}

static void a_page_is_set_once(struct kunit *test)
{
	struct bench *bench = ks0108_bench(test);

	bench_dot(bench, 1, 16);
	bench_dot(bench, 4, 23);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, C(0xba), C(0x41), D(0x01), C(0x44), D(0x80));
}

static void start_refresh_and_blank(struct kunit *test)
{
	struct bench *bench = ks0108_bench(test);

	glcd_glass_refresh(&bench->glass, 0);
	EXPECT_SENT(test, bench, C(0xc0), C(0x3f), C2(0xc0), C2(0x3f));
	glcd_glass_hide(&bench->glass, true);
	EXPECT_SENT(test, bench, C(0x3e), C2(0x3e));

	glcd_glass_start(&bench->glass, &bench->frame);
	EXPECT_SENT_AT(test, bench, 0, C(0x3e), C2(0x3e), C(0xb8), C(0x40), D(0));
	EXPECT_SENT_AT(test, bench, -5, D2(0), C(0xc0), C(0x3f), C2(0xc0), C2(0x3f));
	KUNIT_EXPECT_EQ(test, bench->sent.count, 2 + 16 * 66 + 4);
}

static void busy_and_reset_mean_wait(struct kunit *test)
{
	struct glcd_op op = C(0x3f);

	KUNIT_EXPECT_TRUE(test, glcd_ks0108.bus.ready(0x20, op));
	KUNIT_EXPECT_FALSE(test, glcd_ks0108.bus.ready(0x80, op));
	KUNIT_EXPECT_FALSE(test, glcd_ks0108.bus.ready(0x10, op));
}

static struct kunit_case ks0108_cases[] = {
	KUNIT_CASE(bytes_are_columns_on_two_chips),
	KUNIT_CASE(a_third_and_a_fourth_chip),
	KUNIT_CASE(a_page_is_set_once),
	KUNIT_CASE(start_refresh_and_blank),
	KUNIT_CASE(busy_and_reset_mean_wait),
	{ }
};

static struct kunit_suite ks0108_suite = { .name = "glcd-ks0108", .test_cases = ks0108_cases };
kunit_test_suite(ks0108_suite);
