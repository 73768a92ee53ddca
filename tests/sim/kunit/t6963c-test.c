// SPDX-License-Identifier: GPL-2.0
/* The T6963C's commands, status and memory. */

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

static void set_word(struct rig *rig, u8 code, u16 word)
{
	SEND(rig, word & 0xff, word >> 8, CMD(code));
}

static void fill(struct rig *rig, u16 address, unsigned int count, u8 byte)
{
	set_word(rig, 0x24, address);
	SEND(rig, CMD(0xb0));
	while (count--)
		SEND(rig, byte);
	SEND(rig, CMD(0xb2));
}

/* Graphics from address 0, with all of the RAM blank. */
static struct rig *start_board(struct kunit *test, struct sim_config config, u8 area)
{
	struct rig *rig = rig_plug(test, &sim_t6963c, config);
	unsigned int size = rig->chip->config.ram_kib * 1024;

	rig->now += MS;
	fill(rig, 0, size, 0);
	if (config.dual_scan)
		fill(rig, 0x8000, size, 0);
	SEND(rig, 0, 0, CMD(0x42), area, 0, CMD(0x43), CMD(0x80), CMD(0x98));
	EXPECT_EQ(rig, rig_lit(rig), 0);
	EXPECT_CLEAN(rig);
	return rig;
}

static void sizes(struct kunit *test)
{
	static const struct {
		u32 width, height, ram_kib;
		bool dual_scan, refused;
	} boards[] = {
		{ 640, 128, 8 }, { 640, 256, 4, true }, { 1, 1, 4 },
		{ 641, 64, 8, false, true }, { 240, 129, 8, false, true },
		{ 160, 258, 8, true, true }, { 160, 127, 8, true, true },
		{ 240, 64, 16, false, true }, { 0, 64, 8, false, true },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		struct sim_config config = {
			.width = boards[i].width, .height = boards[i].height,
			.ram_kib = boards[i].ram_kib, .dual_scan = boards[i].dual_scan,
		};

		KUNIT_EXPECT_EQ(test, rig_is_refused(&sim_t6963c, config), boards[i].refused);
	}
}

static void partly_used_bytes(struct kunit *test)
{
	struct rig *rig = start_board(test, (struct sim_config){ .width = 100 }, 17);

	fill(rig, 17, 17, 0xff);
	EXPECT_EQ(rig, rig_lit(rig), 100);
	EXPECT_EQ(rig, rig_dots(rig, 96, 1), 0xf0);

	/* Column 16 of six dots holds dots 96 to 99 in bits 5 to 2. */
	rig_set(rig, SIM_FS, SIM_FS, 0);
	fill(rig, 17 + 16, 1, 0xe7);
	EXPECT_EQ(rig, rig_dots(rig, 96, 1), 0x90);
	EXPECT_CLEAN(rig);
}

static void eighty_columns(struct kunit *test)
{
	struct rig *rig = start_board(test, (struct sim_config){ .width = 640 }, 80);

	fill(rig, 63 * 80 + 79, 2, 0x21);
	EXPECT_EQ(rig, rig_dots(rig, 632, 63), 0x21);
	rig_set(rig, SIM_FS, SIM_FS, 0);
	EXPECT_EQ(rig, rig_dots(rig, 472, 63), 0x21);
	EXPECT_EQ(rig, rig_lit(rig), 2);
	EXPECT_CLEAN(rig);
}

static void dual_scan(struct kunit *test)
{
	struct sim_config config = { .width = 160, .height = 128, .dual_scan = true };
	struct rig *rig = start_board(test, config, 20);

	fill(rig, 63 * 20, 1, 0x01);
	fill(rig, 64 * 20, 1, 0xff);
	fill(rig, 0x8000, 1, 0x02);
	fill(rig, 0x8000 + 63 * 20 + 19, 1, 0x04);
	EXPECT_EQ(rig, rig_dots(rig, 0, 63), 0x01);
	EXPECT_EQ(rig, rig_dots(rig, 0, 64), 0x02);
	EXPECT_EQ(rig, rig_dots(rig, 152, 127), 0x04);
	EXPECT_EQ(rig, rig_lit(rig), 3);

	SEND(rig, 0x00, 0x80, CMD(0x24), CMD(0xe0));
	EXPECT_EQ(rig, read_data(rig), 0x02);
	EXPECT_CLEAN(rig);
}

static void ram_aliases(struct kunit *test)
{
	u32 kib;

	for (kib = 4; kib <= 8; kib += 4) {
		struct rig *rig = start_board(test, (struct sim_config){ .ram_kib = kib }, 16);

		fill(rig, 0x1000, 1, 0x5a);
		EXPECT_EQ(rig, rig_dots(rig, 0, 0), kib == 4 ? 0x5a : 0);
		EXPECT_CLEAN(rig);
		fill(rig, 0x2000, 1, 0xa5);
		EXPECT_EQ(rig, rig_dots(rig, 0, 0), 0xa5);
		EXPECT_BREACH(rig, SIM_COMMAND);
	}
}

static void writes_beyond_a_scan(struct kunit *test)
{
	int dual;

	for (dual = 0; dual <= 1; dual++) {
		struct rig *rig = start_board(test, (struct sim_config){ .dual_scan = dual }, 16);

		fill(rig, 0x1fff, 1, 0);
		EXPECT_CLEAN(rig);
		SEND(rig, CMD(0xf8));
		EXPECT_BREACH(rig, SIM_COMMAND);
		fill(rig, 0x9fff, 1, 0);
		EXPECT_BREACHES(rig, !dual << SIM_COMMAND);
		SEND(rig, 0, CMD(0xc0));
		EXPECT_BREACH(rig, SIM_COMMAND);
	}
}

static void shown_area_beyond_a_scan(struct kunit *test)
{
	struct sim_config config = { .height = 128, .dual_scan = true, .fs_high = true };
	struct rig *rig = start_board(test, config, 32);
	u16 last_home = 0x2000 - 63 * 32 - 22;

	set_word(rig, 0x42, last_home);
	EXPECT_CLEAN(rig);
	set_word(rig, 0x43, 33);
	EXPECT_BREACH(rig, SIM_COMMAND);
	set_word(rig, 0x43, 32);
	EXPECT_CLEAN(rig);
	set_word(rig, 0x42, last_home + 1);
	EXPECT_BREACH(rig, SIM_COMMAND);

	SEND(rig, CMD(0x94), 0x00, 0x40, CMD(0x42));
	EXPECT_CLEAN(rig);
	SEND(rig, CMD(0x98));
	EXPECT_BREACH(rig, SIM_COMMAND);
}

static void noise_in_addresses_is_not_charged(struct kunit *test)
{
	struct rig *rig;
	u32 seed;

	for (seed = 0; seed < 8; seed++) {
		rig = rig_plug(test, &sim_t6963c, (struct sim_config){ .seed = seed });
		rig->now += MS;
		SEND(rig, CMD(0x80), CMD(0x98), 16, 0, CMD(0x43), 0, 0, CMD(0x42));
		EXPECT_CLEAN(rig);
	}

	sim_inject(rig->chip, true, 0x70, 1);
	sim_inject(rig->chip, true, 0x70, 1);
	sim_inject(rig->chip, false, 0x42, 1);
	sim_inject(rig->chip, false, 0x24, 1);
	SEND(rig, CMD(0x80), 0, CMD(0xc0), CMD(0x98), 16, 0, CMD(0x43));
	EXPECT_CLEAN(rig);
	set_word(rig, 0x42, 0x7070);
	EXPECT_BREACH(rig, SIM_COMMAND);
}

/* Row n is at the home address plus n areas, in the RAM of its own scan. */
static void graphic_home_scrolls(struct kunit *test)
{
	u32 kib;

	for (kib = 4; kib <= 8; kib += 4) {
		struct sim_config config = {
			.width = 160, .height = 128, .dual_scan = true, .ram_kib = kib,
		};
		struct rig *rig = start_board(test, config, 20);

		fill(rig, 0x0000, 1, 0x01);
		fill(rig, 0x8000, 1, 0x02);
		fill(rig, 64 * 20, 1, 0x04);
		fill(rig, 0x8000 + 64 * 20, 1, 0x08);
		set_word(rig, 0x42, 20);
		EXPECT_EQ(rig, rig_dots(rig, 0, 63), 0x04);
		EXPECT_EQ(rig, rig_dots(rig, 0, 127), 0x08);
		EXPECT_EQ(rig, rig_lit(rig), 2);

		/* A RAM of 4 KiB starts again in the middle of a row. */
		set_word(rig, 0x42, 0x1000 - 2 * 20 - 3);
		EXPECT_EQ(rig, rig_dots(rig, 24, 2), kib == 4 ? 0x01 : 0);
		EXPECT_EQ(rig, rig_dots(rig, 24, 66), kib == 4 ? 0x02 : 0);
		EXPECT_CLEAN(rig);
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
	KUNIT_CASE(sizes),
	KUNIT_CASE(partly_used_bytes),
	KUNIT_CASE(eighty_columns),
	KUNIT_CASE(dual_scan),
	KUNIT_CASE(ram_aliases),
	KUNIT_CASE(writes_beyond_a_scan),
	KUNIT_CASE(shown_area_beyond_a_scan),
	KUNIT_CASE(noise_in_addresses_is_not_charged),
	KUNIT_CASE(graphic_home_scrolls),
	{ }
};

static struct kunit_suite t6963c_suite = {
	.name = "glcd-sim-t6963c",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(t6963c_suite);
