// SPDX-License-Identifier: GPL-2.0
/* The two chips of a KS0108 module. */

#include "rig.h"

#define SELECTS	(SIM_CS1 | SIM_CS2)

/* Levels of the active-low selects. */
#define LEFT	SIM_CS2
#define RIGHT	SIM_CS1
#define BOTH	0

static void send(struct rig *rig, u32 levels)
{
	rig_write_6800(rig, SIM_DB | SELECTS, levels, 28 * US);
}

static struct rig *start(struct kunit *test)
{
	struct rig *rig = rig_plug(test, &sim_ks0108, (struct sim_config){});
	unsigned int page, column;

	rig->now += 6 * MS;
	send(rig, BOTH | 0x40);
	for (page = 0; page < 8; page++) {
		send(rig, BOTH | 0xb8 | page);
		for (column = 0; column < 64; column++)
			send(rig, BOTH | SIM_RS);
	}
	send(rig, BOTH | 0x3f);
	EXPECT_EQ(rig, rig_lit(rig), 0);
	return rig;
}

static void picture(struct kunit *test)
{
	struct rig *rig = start(test);

	send(rig, RIGHT | 0xba);
	send(rig, RIGHT | 0x7f);
	send(rig, RIGHT | SIM_RS | 0x01);
	send(rig, RIGHT | SIM_RS | 0x80);
	send(rig, LEFT | SIM_RS | 0x02);
	EXPECT_EQ(rig, rig_dots(rig, 120, 16), 0x01);
	EXPECT_EQ(rig, rig_dots(rig, 64, 23), 0x80);
	EXPECT_EQ(rig, rig_dots(rig, 0, 57), 0x80);
	EXPECT_EQ(rig, rig_lit(rig), 3);

	send(rig, RIGHT | 0xc0 | 17);
	EXPECT_EQ(rig, rig_dots(rig, 120, 63), 0x01);
	send(rig, RIGHT | 0x3e);
	EXPECT_EQ(rig, rig_lit(rig), 1);
	EXPECT_CLEAN(rig);
}

static void active_high_selects(struct kunit *test)
{
	struct sim_config config = { .select_active_high = true };
	struct rig *rig = rig_plug(test, &sim_ks0108, config);

	rig->now += 6 * MS;
	send(rig, SIM_CS1 | 0x3f);
	rig->now += US;
	EXPECT_EQ(rig, rig_read_6800(rig, 0), 0x00);
	rig_set(rig, SELECTS, SIM_CS2, 0);
	EXPECT_EQ(rig, rig_read_6800(rig, 0), 0x20);
	EXPECT_CLEAN(rig);
}

static void halves_are_busy_apart(struct kunit *test)
{
	struct rig *rig = start(test);

	rig_write_6800(rig, SIM_DB | SELECTS, LEFT | 0x40, 2 * US);
	rig_write_6800(rig, SIM_DB | SELECTS, RIGHT | 0x40, 2 * US);
	EXPECT_EQ(rig, rig_read_6800(rig, 0), 0x80);
	EXPECT_CLEAN(rig);
	send(rig, LEFT | 0x40);
	EXPECT_BREACH(rig, SIM_BUSY);
}

static void reads(struct kunit *test)
{
	struct rig *rig = start(test);

	send(rig, LEFT | SIM_RS | 0x5a);
	send(rig, LEFT | 0x40);
	rig->now += US;
	rig_read_6800(rig, SIM_RS);
	rig->now += 28 * US;
	EXPECT_EQ(rig, rig_read_6800(rig, SIM_RS), 0x5a);
	EXPECT_CLEAN(rig);

	rig_set(rig, SELECTS, BOTH, 0);
	rig_read_6800(rig, 0);
	EXPECT_BREACH(rig, SIM_DOUBLE_READ);
}

static void reset(struct kunit *test)
{
	struct rig *rig = start(test);

	rig_set(rig, SIM_RST | SELECTS, LEFT, 2 * MS);
	rig_set(rig, SIM_RST, SIM_RST, 5900 * US);
	EXPECT_EQ(rig, rig_read_6800(rig, 0), 0x30);
	send(rig, LEFT | 0x3f);
	EXPECT_BREACH(rig, SIM_EARLY);
	rig->now += 100 * US;
	EXPECT_EQ(rig, rig_read_6800(rig, 0), 0x20);
}

static void enable_cycle(struct kunit *test)
{
	struct rig *rig = start(test);

	rig_set(rig, SELECTS, SELECTS, US);
	rig_set(rig, SIM_E, SIM_E, 550);
	rig_set(rig, SIM_E, 0, 450);
	rig_set(rig, SIM_E, SIM_E, 549);
	rig_set(rig, SIM_E, 0, 450);
	EXPECT_CLEAN(rig);
	rig_set(rig, SIM_E, SIM_E, 551);
	EXPECT_BREACH(rig, SIM_CYCLE);
	rig_set(rig, SIM_E, 0, 449);
	rig_set(rig, SIM_E, SIM_E, US);
	EXPECT_BREACH(rig, SIM_PULSE);
}

static void undefined_command(struct kunit *test)
{
	struct rig *rig = start(test);

	send(rig, LEFT | 0xb7);
	EXPECT_BREACH(rig, SIM_COMMAND);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(picture),
	KUNIT_CASE(active_high_selects),
	KUNIT_CASE(halves_are_busy_apart),
	KUNIT_CASE(reads),
	KUNIT_CASE(reset),
	KUNIT_CASE(enable_cycle),
	KUNIT_CASE(undefined_command),
	{ }
};

static struct kunit_suite ks0108_suite = {
	.name = "glcd-sim-ks0108",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(ks0108_suite);
