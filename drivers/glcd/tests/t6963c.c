// SPDX-License-Identifier: GPL-2.0
/* The T6963C's packing and sequences, against the datasheet's codes. */

#include "suite.h"

#define LEAVE_ANY_MODE	{ 0xb2, GLCD_OP_SLOW | IN_ANY_MODE }

static struct bench *t6963c_bench(struct kunit *test, bool narrow)
{
	return bench_create(test, (struct glcd_chip){
		&glcd_t6963c, GLCD_8080, .narrow = narrow });
}

static void eight_dots_and_a_run_across_rows(struct kunit *test)
{
	struct bench *bench = t6963c_bench(test, false);

	bench_dot(bench, 127, 16);
	bench_dot(bench, 8, 17);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, D(0x0f), D(0x01), SET(0x24), SET(0xb0),
		    AUTO(0x01), AUTO(0x00), AUTO(0x80), AUTO_END);
}

static void six_dots_are_bits_5_to_0(struct kunit *test)
{
	struct bench *bench = t6963c_bench(test, true);

	bench_dot(bench, 0, 0);
	bench_dot(bench, 11, 0);
	bench_dot(bench, 127, 63);
	bench_update(test, bench);
	EXPECT_SENT(test, bench,
		    D(0x00), D(0x00), SET(0x24), SET(0xb0), AUTO(0x20), AUTO(0x01), AUTO_END,
		    D(0x7f), D(0x05), SET(0x24), SET(0xb0), AUTO(0x10), AUTO_END);
}

static void the_lower_scan_and_a_byte_that_is_partly_used(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_t6963c, GLCD_8080, 160, 128, .narrow = true, .dual_scan = true });

	bench_dot(bench, 159, 63);
	bench_dot(bench, 0, 65);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, D(0xbf), D(0x06), SET(0x24), SET(0xb0), AUTO(0x04), AUTO_END,
		    D(27), D(0x80), SET(0x24), SET(0xb0), AUTO(0x20), AUTO_END);
}

static void start_and_refresh(struct kunit *test)
{
	struct bench *bench = t6963c_bench(test, true);

	glcd_glass_refresh(&bench->glass, 0);
	EXPECT_SENT(test, bench, LEAVE_ANY_MODE, C(0x98), C(0x80),
		    D(0), D(0), SET(0x42), D(22), D(0), SET(0x43));

	bench = t6963c_bench(test, false);
	glcd_glass_start(&bench->glass, &bench->frame);
	EXPECT_SENT_AT(test, bench, 0, LEAVE_ANY_MODE, C(0x90), C(0x80),
		       D(0), D(0), SET(0x42), D(16), D(0), SET(0x43),
		       D(0), D(0), SET(0x24), SET(0xb0), AUTO(0));
	EXPECT_SENT_AT(test, bench, 9 + 4 + 1024, AUTO_END, LEAVE_ANY_MODE, C(0x98));
}

static void each_mode_has_its_own_status_bits(struct kunit *test)
{
	struct glcd_op plain = SET(0x24), in_auto = AUTO(0), any = LEAVE_ANY_MODE;

	KUNIT_EXPECT_TRUE(test, glcd_t6963c.bus.ready(0x03, plain));
	KUNIT_EXPECT_FALSE(test, glcd_t6963c.bus.ready(0xfd, plain));
	KUNIT_EXPECT_FALSE(test, glcd_t6963c.bus.ready(0xfe, plain));
	KUNIT_EXPECT_TRUE(test, glcd_t6963c.bus.ready(0x08, in_auto));
	KUNIT_EXPECT_FALSE(test, glcd_t6963c.bus.ready(0xf7, in_auto));
	KUNIT_EXPECT_TRUE(test, glcd_t6963c.bus.ready(0x04, any));
	KUNIT_EXPECT_TRUE(test, glcd_t6963c.bus.ready(0x08, any));
	KUNIT_EXPECT_TRUE(test, glcd_t6963c.bus.ready(0x03, any));
	KUNIT_EXPECT_FALSE(test, glcd_t6963c.bus.ready(0xf1, any));
}

static void eight_dots_that_do_not_fill_the_last_byte(struct kunit *test)
{
	struct bench *bench = bench_create(test, (struct glcd_chip){
		&glcd_t6963c, GLCD_8080, 150, 32 });

	bench_dot(bench, 149, 31);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, D(0x5f), D(0x02), SET(0x24), SET(0xb0), AUTO(0x04), AUTO_END);
}

/* The last of 22 bytes has two dots, and none of the next row's. */
static void six_dots_across_bytes_and_up_to_the_edge(struct kunit *test)
{
	struct bench *bench = t6963c_bench(test, true);

	bench_dot(bench, 7, 0);
	bench_dot(bench, 8, 0);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, D(1), D(0), SET(0x24), SET(0xb0), AUTO(0x18), AUTO_END);

	bench_dot(bench, 119, 0);
	bench_dot(bench, 120, 0);
	bench_dot(bench, 126, 0);
	bench_dot(bench, 0, 1);
	bench_update(test, bench);
	EXPECT_SENT(test, bench, D(19), D(0), SET(0x24), SET(0xb0), AUTO(0x01), AUTO(0x20),
		    AUTO(0x20), AUTO(0x20), AUTO_END);
}

static struct kunit_case t6963c_cases[] = {
	KUNIT_CASE(eight_dots_and_a_run_across_rows),
	KUNIT_CASE(six_dots_are_bits_5_to_0),
	KUNIT_CASE(the_lower_scan_and_a_byte_that_is_partly_used),
	KUNIT_CASE(eight_dots_that_do_not_fill_the_last_byte),
	KUNIT_CASE(six_dots_across_bytes_and_up_to_the_edge),
	KUNIT_CASE(start_and_refresh),
	KUNIT_CASE(each_mode_has_its_own_status_bits),
	{ }
};

static struct kunit_suite t6963c_suite = { .name = "glcd-t6963c", .test_cases = t6963c_cases };
kunit_test_suite(t6963c_suite);
