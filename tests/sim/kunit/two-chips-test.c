// SPDX-License-Identifier: GPL-2.0
/* Two ST7920s that share every line but E. */

#include "rig.h"

#define UPPER	BIT(10)
#define LOWER	BIT(19)
#define BOTH	(UPPER | LOWER)

#define SEND(rig, chips, ...) \
	send_all(rig, chips, SIM_DB, (const int []){ __VA_ARGS__, -1 })
#define SEND_NIBBLES(rig, chips, ...) \
	send_all(rig, chips, 0xf0, (const int []){ __VA_ARGS__, -1 })

static void strobe(struct rig *rig, u32 chips, u32 wired, u32 levels, u32 period_ns)
{
	rig_set(rig, wired | SIM_RS | SIM_RW, levels, 300);
	rig_set(rig, chips, chips, 300);
	rig_set(rig, chips, 0, period_ns - 600);
}

static void send_all(struct rig *rig, u32 chips, u32 wired, const int *bytes)
{
	for (; *bytes >= 0; bytes++) {
		strobe(rig, chips, wired, *bytes, 2 * US);
		if (wired != SIM_DB)
			strobe(rig, chips, wired, (*bytes & SIM_RS) | (*bytes & 0x0f) << 4, US);
		rig->now += *bytes == 0x01 ? 1600 * US : 72 * US;
	}
}

static u8 read_status(struct rig *rig, u32 chips)
{
	u8 byte;

	rig_release(rig, SIM_DB);
	rig_set(rig, SIM_RS | SIM_RW, SIM_RW, US);
	rig_set(rig, chips, chips, US);
	byte = sim_sample(rig->chip, rig->now, SIM_DB);
	rig_set(rig, chips, 0, US);
	return byte;
}

static struct rig *plug(struct kunit *test, struct sim_config config)
{
	struct rig *rig;

	config.two_chips = true;
	config.width = config.width ?: 192;
	rig = rig_plug(test, &sim_st7920, config);
	rig->now += 40 * MS;
	return rig;
}

/* Blank graphics on show, in the extended set. */
static struct rig *start(struct kunit *test, struct sim_config config)
{
	struct rig *rig = plug(test, config);
	unsigned int x, y;

	SEND(rig, BOTH, 0x30, 0x0c, 0x01, 0x34, 0x36);
	for (y = 0; y < 64; y++) {
		SEND(rig, BOTH, 0x80 | y, 0x80);
		for (x = 0; x < 32; x++)
			SEND(rig, BOTH, DATA(0));
	}
	EXPECT_EQ(rig, rig_lit(rig), 0);
	return rig;
}

static void picture(struct kunit *test)
{
	u32 width;

	for (width = 128; width <= 256; width += 64) {
		struct rig *rig = start(test, (struct sim_config){ .width = width });

		SEND(rig, UPPER, 0x9f, 0x80 | (width / 16 - 1), DATA(0x00), DATA(0x01));
		SEND(rig, LOWER, 0x80, 0x80, DATA(0xc0), DATA(0x00));
		EXPECT_EQ(rig, rig_dots(rig, width - 8, 31), 0x01);
		EXPECT_EQ(rig, rig_dots(rig, 0, 32), 0xc0);
		EXPECT_EQ(rig, rig_lit(rig), 3);
		SEND(rig, UPPER, 0x01);
		EXPECT_EQ(rig, rig_lit(rig), 2);
		EXPECT_CLEAN(rig);
	}
}

static void impossible_boards(struct kunit *test)
{
	static const struct sim_config boards[] = {
		{ .two_chips = true, .width = 192, .height = 32 },
		{ .two_chips = true, .width = 200, .height = 64 },
		{ .two_chips = true, .width = 272, .height = 64 },
		{ .two_chips = true, .width = 192, .height = 64, .serial = true },
		{ .width = 192, .height = 64 },
	};
	struct sim_config other = { .two_chips = true, .width = 128, .height = 64 };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		KUNIT_EXPECT_TRUE(test, rig_is_refused(&sim_st7920, boards[i]));
	KUNIT_EXPECT_TRUE(test, rig_is_refused(&sim_ks0108, other));
}

/* The 1800 ns of an enable cycle are for one E, like the 72 us of a byte. */
static void chips_are_timed_apart(struct kunit *test)
{
	struct rig *rig = plug(test, (struct sim_config){ .rs_change_ns = 100 * US });

	strobe(rig, UPPER, SIM_DB, 0x80, 700);
	strobe(rig, LOWER, SIM_DB, DATA(' '), 72 * US);
	strobe(rig, LOWER, SIM_DB, DATA(' '), 1799);
	EXPECT_CLEAN(rig);
	strobe(rig, LOWER, SIM_DB, DATA(' '), 2 * US);
	EXPECT_BREACHES(rig, BIT(SIM_CYCLE) | BIT(SIM_BUSY));
	strobe(rig, UPPER, SIM_DB, DATA(' '), MS);
	EXPECT_BREACH(rig, SIM_BUSY);

	rig_set(rig, LOWER | SIM_RS, LOWER, US);
	EXPECT_BREACH(rig, SIM_SETUP);
	rig_set(rig, LOWER | SIM_DB, 0, US);
	EXPECT_BREACH(rig, SIM_HOLD);
}

static void reads(struct kunit *test)
{
	struct rig *rig = plug(test, (struct sim_config){});

	SEND(rig, UPPER, 0x85);
	strobe(rig, LOWER, SIM_DB, 0x93, 2 * US);
	EXPECT_EQ(rig, read_status(rig, UPPER), 0x05);
	EXPECT_EQ(rig, read_status(rig, LOWER), 0x93);
	EXPECT_CLEAN(rig);
	read_status(rig, BOTH);
	EXPECT_BREACH(rig, SIM_DOUBLE_READ);
}

/* The upper chip's Function Set must not make the host answer for the lower. */
static void nibbles_from_any_state(struct kunit *test)
{
	static const u8 nibbles[] = { 0x30, 0x30, 0x30, 0x20 };
	static const u32 chips[] = { UPPER, LOWER };
	u32 seed, i, n;

	for (seed = 0; seed < 64; seed++) {
		struct rig *rig = plug(test, (struct sim_config){ .floating_high = seed & 1 });

		sim_warm(rig->chip, seed);
		for (i = 0; i < ARRAY_SIZE(chips); i++) {
			for (n = 0; n < ARRAY_SIZE(nibbles); n++)
				strobe(rig, chips[i], 0xf0, nibbles[n], 2 * MS);
			SEND_NIBBLES(rig, chips[i], 0x20, 0x0c, 0x01, 0x06, 0x24, 0x03, 0x40,
				     0x26, 0x81, 0x82, DATA(0xa0 + i), DATA(0));
			EXPECT_EQ(rig, read_status(rig, chips[i]) & 0xf0, 0x00);
			EXPECT_EQ(rig, read_status(rig, chips[i]) & 0xf0, 0x30);
		}
		EXPECT_EQ(rig, rig_dots(rig, 32, 1), 0xa0);
		EXPECT_EQ(rig, rig_dots(rig, 32, 33), 0xa1);
		EXPECT_CLEAN(rig);
	}
}

static void injection_and_readings(struct kunit *test)
{
	struct rig *rig = start(test, (struct sim_config){ .has_sleep = true });
	struct sim_chip *chip = rig->chip;

	sim_inject(chip, false, 0x04, BIT(0));
	sim_inject(chip, false, 0x05, BIT(1));
	EXPECT_EQ(rig, chip->model->reversed(chip), 0x21);
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0xff);
	EXPECT_EQ(rig, rig_dots(rig, 0, 48), 0xff);
	EXPECT_EQ(rig, rig_lit(rig), 2 * 192 * 16);

	SEND(rig, LOWER, 0x08);
	EXPECT_EQ(rig, chip->model->is_asleep(chip), true);
	EXPECT_EQ(rig, rig_lit(rig), 192 * 16);
	rig_set(rig, SIM_RST, 0, 10 * US);
	EXPECT_EQ(rig, chip->model->reversed(chip), 0);
}

static void faults_reach_both(struct kunit *test)
{
	struct rig *rig = plug(test, (struct sim_config){});
	u32 i, reversed = 0;

	sim_fault(rig->chip, rig->now, SIM_FAULT_LOSE, 1);
	for (i = 0; i < 200; i++)
		SEND(rig, LOWER, DATA(' '));
	EXPECT_EQ(rig, rig->chip->stats.data, 199);

	for (i = 0; i < 256; i++) {
		sim_inject(rig->chip, false, 0x34, SIM_ALL_CHIPS);
		sim_fault(rig->chip, rig->now, SIM_FAULT_COMMAND, i);
		reversed |= rig->chip->model->reversed(rig->chip);
	}
	KUNIT_EXPECT_TRUE(test, reversed & 0x0f && reversed & 0xf0);
	EXPECT_CLEAN(rig);
}

static void each_chip_scrolls_its_own_rows(struct kunit *test)
{
	struct rig *rig = start(test, (struct sim_config){});

	SEND(rig, BOTH, 0x80 | 32, 0x80, DATA(0xf0), DATA(0x00), 0x03);
	SEND(rig, UPPER, 0x40 | 8);
	EXPECT_EQ(rig, rig_dots(rig, 0, 24), 0xf0);
	EXPECT_EQ(rig, rig_lit(rig), 4);
	SEND(rig, LOWER, 0x40 | 32);
	EXPECT_EQ(rig, rig_dots(rig, 0, 32), 0xf0);
	SEND(rig, LOWER, 0x07);
	EXPECT_EQ(rig, rig_dots(rig, 184, 48), 0xff);
	EXPECT_EQ(rig, rig_lit(rig), 8 + 192 * 16);
	EXPECT_CLEAN(rig);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(picture),
	KUNIT_CASE(impossible_boards),
	KUNIT_CASE(chips_are_timed_apart),
	KUNIT_CASE(reads),
	KUNIT_CASE(nibbles_from_any_state),
	KUNIT_CASE(injection_and_readings),
	KUNIT_CASE(faults_reach_both),
	KUNIT_CASE(each_chip_scrolls_its_own_rows),
	{ }
};

static struct kunit_suite two_chips_suite = {
	.name = "glcd-sim-two-chips",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(two_chips_suite);
