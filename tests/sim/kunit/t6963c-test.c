// SPDX-License-Identifier: GPL-2.0
/* The T6963C's commands and status. */

#include "rig.h"

#define CMD(code) (SIM_RS | (code))

#define SEND(rig, ...) send_all(rig, (const int []){ __VA_ARGS__, -1 })

static u8 read_lines(struct rig *rig, u32 address, u8 lines)
{
	u8 byte;

	rig_release(rig, SIM_DB);
	rig_set(rig, SIM_RS, address, 100);
	rig_set(rig, SIM_RD, 0, 150);
	byte = sim_sample(rig->chip, rig->now, lines);
	rig_set(rig, SIM_RD, SIM_RD, 50);
	return byte;
}

static u8 status(struct rig *rig)
{
	return read_lines(rig, SIM_RS, SIM_DB) & 0x4f;
}

static u8 read_data(struct rig *rig)
{
	u8 byte;

	status(rig);
	byte = read_lines(rig, 0, SIM_DB);
	rig->now += 16 * US;
	return byte;
}

static void strobe(struct rig *rig, u32 levels, u32 then_ns)
{
	rig_set(rig, SIM_DB | SIM_RS, levels, 100);
	rig_set(rig, SIM_WR, 0, 80);
	rig_set(rig, SIM_WR, SIM_WR, then_ns);
}

static void send_all(struct rig *rig, const int *bytes)
{
	for (; *bytes >= 0; bytes++) {
		status(rig);
		strobe(rig, *bytes, 16 * US);
	}
}

/* Blank graphics at 0x0100 with 32 bytes a row, and blank text at 0. */
static struct rig *start(struct kunit *test)
{
	struct rig *rig = rig_plug(test, &sim_t6963c, (struct sim_config){});
	unsigned int i;

	rig->now += MS;
	SEND(rig, 0x00, 0x00, CMD(0x40), 32, 0, CMD(0x41),
	     0x00, 0x01, CMD(0x42), 32, 0, CMD(0x43), CMD(0x80),
	     0x00, 0x00, CMD(0x24), CMD(0xb0));
	for (i = 0; i < 0x100 + 32 * 64; i++)
		SEND(rig, 0);
	SEND(rig, CMD(0xb2), CMD(0x98));
	EXPECT_EQ(rig, rig_lit(rig), 0);
	return rig;
}

static void picture(struct kunit *test)
{
	struct rig *rig = start(test);

	SEND(rig, 0x20, 0x01, CMD(0x24), 0xe1, CMD(0xc0), 0x30, CMD(0xc4),
	     CMD(0xf4), CMD(0xf8));
	EXPECT_EQ(rig, rig_dots(rig, 0, 1), 0xe1);
	EXPECT_EQ(rig, rig_dots(rig, 8, 1), 0x21);
	EXPECT_EQ(rig, rig_lit(rig), 6);

	rig_set(rig, SIM_FS, SIM_FS, 0);
	EXPECT_EQ(rig, rig_dots(rig, 0, 1), 0x86);
	EXPECT_EQ(rig, rig_dots(rig, 8, 1), 0x10);
	SEND(rig, CMD(0x90));
	EXPECT_EQ(rig, rig_lit(rig), 0);
	EXPECT_CLEAN(rig);
}

static void text_modes(struct kunit *test)
{
	struct rig *rig = start(test);

	/* The sheet's example: offset 2 puts character 0x80 at 0x1400. */
	SEND(rig, 0x02, 0x00, CMD(0x22), 0x00, 0x14, CMD(0x24), 0x1f, CMD(0xc0),
	     0x00, 0x00, CMD(0x24), 0x80, CMD(0xc0),
	     0x00, 0x01, CMD(0x24), 0x35, CMD(0xc0), CMD(0x9c));
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0x3f);
	SEND(rig, CMD(0x81));
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0x2a);
	SEND(rig, CMD(0x83));
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0x15);
	SEND(rig, CMD(0x84));
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0xe0);
	SEND(rig, 3, 2, CMD(0x21), CMD(0xa1), CMD(0x96));
	EXPECT_EQ(rig, rig_dots(rig, 24, 21), 0x00);
	EXPECT_EQ(rig, rig_dots(rig, 24, 22), 0xff);
	EXPECT_CLEAN(rig);
}

static void reads(struct kunit *test)
{
	struct rig *rig = start(test);

	SEND(rig, 0x00, 0x01, CMD(0x24), 0x12, CMD(0xc0), 0x34, CMD(0xc2),
	     CMD(0xc5));
	EXPECT_EQ(rig, read_data(rig), 0x12);
	SEND(rig, CMD(0xe0));
	EXPECT_EQ(rig, read_data(rig), 0x12);
	SEND(rig, CMD(0xb1));
	EXPECT_EQ(rig, read_data(rig), 0x12);
	EXPECT_EQ(rig, read_data(rig), 0x34);
	SEND(rig, CMD(0xb2), 0x00, 0x00, CMD(0x24), CMD(0xe0));
	EXPECT_EQ(rig, status(rig), 0x43);
	EXPECT_CLEAN(rig);
}

static void status_bits(struct kunit *test)
{
	struct rig *rig = start(test);

	EXPECT_EQ(rig, status(rig), 0x03);
	strobe(rig, CMD(0xb0), US);
	EXPECT_EQ(rig, status(rig), 0x00);
	rig->now += 16 * US;
	EXPECT_EQ(rig, status(rig), 0x08);
	SEND(rig, CMD(0xb2), CMD(0xb1));
	EXPECT_EQ(rig, status(rig), 0x04);
	EXPECT_CLEAN(rig);
}

static void status_check_is_required(struct kunit *test)
{
	struct rig *rig = start(test);

	strobe(rig, CMD(0x80), US);
	EXPECT_BREACH(rig, SIM_STATUS);

	status(rig);
	rig->now += 16 * US;
	strobe(rig, CMD(0x80), 16 * US);
	EXPECT_BREACH(rig, SIM_STATUS);

	read_lines(rig, SIM_RS, 0x01);
	strobe(rig, CMD(0x80), 16 * US);
	EXPECT_BREACH(rig, SIM_STATUS);

	rig_release(rig, SIM_RD);
	strobe(rig, CMD(0x80), 16 * US);
	EXPECT_CLEAN(rig);
	EXPECT_EQ(rig, rig->chip->stats.unchecked, 1);
}

static void bad_commands(struct kunit *test)
{
	struct rig *rig = start(test);

	SEND(rig, 0x02, 0x00, CMD(0x23));
	EXPECT_BREACH(rig, SIM_COMMAND);
	SEND(rig, CMD(0xb0), CMD(0x90), CMD(0xb2));
	EXPECT_BREACH(rig, SIM_COMMAND);
	SEND(rig, 0x00, CMD(0x24));
	EXPECT_BREACH(rig, SIM_ARGUMENTS);
	SEND(rig, 0x00, CMD(0x98));
	EXPECT_BREACH(rig, SIM_ARGUMENTS);

	SEND(rig, 0x55, 0x00, 0x01, CMD(0x24), 0x55, 0x80, CMD(0xc0));
	EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0x80);
	EXPECT_CLEAN(rig);
}

static void chip_enable(struct kunit *test)
{
	struct rig *rig = start(test);

	rig_set(rig, SIM_CE, SIM_CE, US);
	rig_set(rig, SIM_RD | SIM_WR, 0, US);
	EXPECT_CLEAN(rig);
	rig_set(rig, SIM_CE, 0, US);
	EXPECT_BREACH(rig, SIM_CONTENTION);
}

static void slow_sets(struct kunit *test)
{
	static const u8 codes[] = { 0x21, 0x22, 0x24, 0x40, 0x41, 0x42, 0x43 };
	struct sim_config config = { .set_ns = 150 * US };
	u32 i, lack;

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		bool slow = codes[i] == 0x24 || codes[i] >= 0x42;

		for (lack = 0; lack <= 1; lack++) {
			struct rig *rig = rig_plug(test, &sim_t6963c, config);
			u64 latched;

			rig->now += MS;
			SEND(rig, codes[i], 0, CMD(codes[i]));
			latched = rig->now - 16 * US;
			EXPECT_EQ(rig, status(rig), slow ? 0x00 : 0x03);
			rig_release(rig, SIM_RD);
			rig->now = latched + 150 * US - 180 - lack;
			strobe(rig, 0, MS);
			EXPECT_BREACHES(rig, (slow && lack) << SIM_BUSY);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(picture),
	KUNIT_CASE(text_modes),
	KUNIT_CASE(reads),
	KUNIT_CASE(status_bits),
	KUNIT_CASE(status_check_is_required),
	KUNIT_CASE(bad_commands),
	KUNIT_CASE(chip_enable),
	KUNIT_CASE(slow_sets),
	{ }
};

static struct kunit_suite t6963c_suite = {
	.name = "glcd-sim-t6963c",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(t6963c_suite);
