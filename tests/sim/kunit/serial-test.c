// SPDX-License-Identifier: GPL-2.0
/* The ST7920's serial interface, by SPI bursts and pin by pin. */

#include "rig.h"

#define FULL_SPEED_HZ 222222	/* 16 clocks in just over 72 us */

#define SEND(rig, hz, ...) \
	transfer(rig, hz, (const u8 []){ __VA_ARGS__ }, \
		 sizeof((const u8 []){ __VA_ARGS__ }))

static const u8 picture[] = {
	0xf8, 0x30, 0x00, 0x30, 0x00, 0x30, 0x00,	/* basic set */
	0x00, 0xc0, 0x00, 0x20, 0x00, 0x60,		/* on, home, increment */
	0x90, 0x00, 0xfa, 0x20, 0x00, 0x20, 0x00,	/* two spaces on line 1 */
	0xf8, 0x30, 0x40, 0x00, 0x30, 0x40, 0x00,	/* extended, no scroll */
	0x30, 0x60, 0x90, 0x00, 0x80, 0x00,		/* graphics, row 16 */
	0xfa, 0xf0, 0xf0, 0x50, 0xa0,
};

static struct rig *plug(struct kunit *test)
{
	return rig_plug_serial(test, (struct sim_config){});
}

static void transfer(struct rig *rig, u32 hz, const u8 *bytes, size_t length)
{
	rig_burst(rig, hz, bytes, length);
	rig->now += MS;
}

static void expect_picture(struct rig *rig)
{
	EXPECT_EQ(rig, rig_dots(rig, 0, 16), 0xff);
	EXPECT_EQ(rig, rig_dots(rig, 8, 16), 0x5a);
	EXPECT_CLEAN(rig);
}

static void one_burst_from_any_state(struct kunit *test)
{
	u32 seed;

	for (seed = 0; seed < 128; seed++) {
		struct rig *rig = plug(test);

		if (seed)
			sim_warm(rig->chip, seed);
		transfer(rig, FULL_SPEED_HZ, picture, sizeof(picture));
		expect_picture(rig);
	}
}

static void bit_by_bit(struct kunit *test)
{
	struct rig *rig = plug(test);
	unsigned int i;

	/* Zeros ahead of the sync put every byte off its boundary. */
	for (i = 0; i < 3; i++) {
		rig_set(rig, SIM_SCLK, SIM_SCLK, 2250);
		rig_set(rig, SIM_SCLK, 0, 2250);
	}
	for (i = 0; i < 8 * sizeof(picture); i++) {
		bool bit = picture[i / 8] & BIT(7 - i % 8);

		rig_set(rig, SIM_SCLK | SIM_SID, bit ? SIM_SID : 0, 2250);
		rig_set(rig, SIM_SCLK, SIM_SCLK, 2250);
	}
	expect_picture(rig);
}

static void burst_speed(struct kunit *test)
{
	struct rig *rig = plug(test);

	SEND(rig, 222300, 0xf8, 0x30, 0x00, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_BUSY);
	SEND(rig, 1666666, 0xf8, 0x30, 0x00);
	EXPECT_CLEAN(rig);
	SEND(rig, 1666667, 0xf8, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_CLOCK);
}

static void pin_timing(struct kunit *test)
{
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug(test);

		rig_set(rig, SIM_SCLK, SIM_SCLK, 300 - lack);
		rig_set(rig, SIM_SCLK, 0, MS);
		EXPECT_BREACHES(rig, lack << SIM_CLOCK);

		rig_set(rig, SIM_SCLK, SIM_SCLK, MS);
		rig_set(rig, SIM_SCLK, 0, 300 - lack);
		rig_set(rig, SIM_SCLK, SIM_SCLK, 40 - lack);
		EXPECT_BREACHES(rig, lack << SIM_CLOCK);

		rig_set(rig, SIM_SID, SIM_SID, MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);

		rig_set(rig, SIM_SCLK, 0, MS);
		rig_set(rig, SIM_SID, 0, 40 - lack);
		rig_set(rig, SIM_SCLK, SIM_SCLK, 60 - lack);
		EXPECT_BREACHES(rig, lack << SIM_SETUP);

		rig_set(rig, SIM_CS | SIM_SCLK, 0, MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);

		rig_set(rig, SIM_CS, SIM_CS, 60 - lack);
		rig_set(rig, SIM_SCLK, SIM_SCLK, MS);
		EXPECT_BREACHES(rig, lack << SIM_SETUP);
	}
}

static void framing(struct kunit *test)
{
	struct rig *rig = plug(test);

	SEND(rig, FULL_SPEED_HZ, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_FRAMING);
	SEND(rig, FULL_SPEED_HZ, 0xf8, 0x32, 0x00);
	EXPECT_BREACH(rig, SIM_FRAMING);
	SEND(rig, FULL_SPEED_HZ, 0xf8, 0x30, 0xf8, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_FRAMING);
	SEND(rig, FULL_SPEED_HZ, 0xf9, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_FRAMING);
	SEND(rig, FULL_SPEED_HZ, 0xfc);
	EXPECT_BREACH(rig, SIM_FRAMING);
}

static void select_ends_the_frame(struct kunit *test)
{
	struct rig *rig = plug(test);

	SEND(rig, FULL_SPEED_HZ, 0xf8, 0x30);
	sim_serial_select(rig->chip, rig->now, false);
	EXPECT_BREACH(rig, SIM_FRAMING);
	SEND(rig, FULL_SPEED_HZ, 0xf8, 0x30, 0x00);
	EXPECT_CLEAN(rig);
	sim_serial_select(rig->chip, rig->now, true);
	SEND(rig, FULL_SPEED_HZ, 0x30, 0x00);
	EXPECT_BREACH(rig, SIM_FRAMING);
	EXPECT_EQ(rig, rig->chip->stats.commands, 0);
}

static const u8 function_set[] = { 0xf8, 0x30, 0x00 };

/* This returns at the last rising edge. */
static void bang(struct rig *rig, u32 low_ns, u32 high_ns)
{
	unsigned int i;

	for (i = 0; i < 8 * sizeof(function_set); i++) {
		bool bit = function_set[i / 8] & BIT(7 - i % 8);

		rig->now += high_ns;
		rig_set(rig, SIM_SCLK | SIM_SID, bit ? SIM_SID : 0, low_ns);
		rig_set(rig, SIM_SCLK, SIM_SCLK, 0);
	}
}

static void slower_clock(struct kunit *test)
{
	struct sim_config config = { .clock_ns = 4000 };
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = rig_plug_serial(test, config);

		SEND(rig, 250000 + lack, 0xf8, 0x30, 0x00);
		EXPECT_BREACHES(rig, lack << SIM_CLOCK);
		bang(rig, 2000 - lack, 3000);
		EXPECT_BREACHES(rig, lack << SIM_CLOCK);
		bang(rig, 3000, 2000 - lack);
		EXPECT_BREACHES(rig, lack << SIM_CLOCK);
	}
}

static void select_hold(struct kunit *test)
{
	struct sim_config config = { .select_hold_ns = 72 * US };
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = rig_plug_serial(test, config);

		bang(rig, 2000, 2000);
		rig->now += 72 * US - lack;
		rig_set(rig, SIM_CS, 0, MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);

		rig_set(rig, SIM_CS, SIM_CS, MS);
		rig_burst(rig, 250000, function_set, sizeof(function_set));
		sim_serial_end(rig->chip, MS, false);
		sim_serial_select(rig->chip, rig->now + MS + 70 * US - lack, false);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);
	}
}

static void rs_change(struct kunit *test)
{
	struct sim_config config = { .rs_change_ns = 200 * US };
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = rig_plug_serial(test, config);

		SERIAL(rig, 0x30, 0x80);
		rig->now += (200 - 96) * US - lack;
		SERIAL(rig, DATA(0), DATA(0));
		EXPECT_BREACHES(rig, lack << SIM_BUSY);
		rig->now += (200 - 96) * US - lack;
		SERIAL(rig, 0x80);
		EXPECT_BREACHES(rig, lack << SIM_BUSY);
		EXPECT_EQ(rig, rig->chip->stats.commands, 3 - lack);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(one_burst_from_any_state),
	KUNIT_CASE(bit_by_bit),
	KUNIT_CASE(burst_speed),
	KUNIT_CASE(pin_timing),
	KUNIT_CASE(framing),
	KUNIT_CASE(select_ends_the_frame),
	KUNIT_CASE(slower_clock),
	KUNIT_CASE(select_hold),
	KUNIT_CASE(rs_change),
	{ }
};

static struct kunit_suite serial_suite = {
	.name = "glcd-sim-serial",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(serial_suite);
