// SPDX-License-Identifier: GPL-2.0
/* Bus, power and reset timing of every chip: at the limit, and 1 ns short. */

#include "rig.h"

struct sheet {
	const char *name;
	const struct sim_model *model;
	u32 idle, read_idle;		/* lines 9 to 12 between strobes */
	u32 read_strobe;
	u32 data;			/* the level of RS for a data byte */
	u32 address_setup, address_hold, data_setup, data_hold;
	u32 write_pulse, read_pulse, data_delay, release;
	u32 busy, power_up, reset_pulse;
	u8 busy_status;
	u8 command;			/* one that may follow two data bytes */
	u32 select;
};

static const struct sheet sheets[] = {
	{
		.name = "st7920", .model = &sim_st7920,
		.read_idle = SIM_RW, .read_strobe = SIM_E, .data = SIM_RS,
		.address_setup = 10, .address_hold = 20,
		.data_setup = 40, .data_hold = 20,
		.write_pulse = 160, .read_pulse = 320,
		.data_delay = 260, .release = 20,
		.busy = 72 * US, .power_up = 40 * MS, .reset_pulse = 10 * US,
		.busy_status = 0x80, .command = 0x30,
	}, {
		.name = "ks0108", .model = &sim_ks0108,
		.idle = SIM_CS2, .read_idle = SIM_CS2 | SIM_RW,
		.read_strobe = SIM_E, .data = SIM_RS,
		.address_setup = 140, .address_hold = 10,
		.data_setup = 200, .data_hold = 10,
		.write_pulse = 450, .read_pulse = 450,
		.data_delay = 320, .release = 20,
		.busy = 28 * US, .power_up = 6 * MS, .reset_pulse = 2 * MS,
		.busy_status = 0x80, .command = 0x3f, .select = SIM_CS1,
	}, {
		.name = "t6963c", .model = &sim_t6963c,
		.idle = SIM_RD | SIM_WR, .read_idle = SIM_RD | SIM_WR,
		.read_strobe = SIM_RD,
		.address_setup = 100, .address_hold = 10,
		.data_setup = 80, .data_hold = 40,
		.write_pulse = 80, .read_pulse = 80,
		.data_delay = 150, .release = 50,
		.busy = 16 * US, .power_up = 16 * US, .reset_pulse = 16 * US,
		.command = 0x24, .select = SIM_CE,
	},
};

static void describe(const struct sheet *sheet, char *text)
{
	strscpy(text, sheet->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(sheet, sheets, describe);

/* Wired for writing only, with R/W or /RD on its strap. */
static struct rig *plug_with(struct kunit *test, struct sim_config config)
{
	const struct sheet *sheet = test->param_value;
	struct rig *rig = rig_plug(test, sheet->model, config);

	rig_set(rig, SIM_RS | SIM_E | SIM_CS1 | SIM_CS2,
		sheet->idle | sheet->data, 50 * MS);
	return rig;
}

static struct rig *plug(struct kunit *test, bool switched_power)
{
	return plug_with(test, (struct sim_config){ .switched_power = switched_power });
}

static void toggle(struct rig *rig, u32 lines, u32 then_ns)
{
	rig_set(rig, lines, ~rig->levels, then_ns);
}

/* A write strobe that ends 500 ns from now. */
static void strobe(struct rig *rig, u32 then_ns)
{
	toggle(rig, SIM_E, 500);
	toggle(rig, SIM_E, then_ns);
}

static void write_timing(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug(test, false);

		toggle(rig, SIM_RS, MS);
		toggle(rig, SIM_RS, sheet->address_setup - lack);
		strobe(rig, MS);
		EXPECT_BREACHES(rig, lack << SIM_SETUP);

		toggle(rig, SIM_E, 500);
		toggle(rig, BIT(3), sheet->data_setup - lack);
		toggle(rig, SIM_E, MS);
		EXPECT_BREACHES(rig, lack << SIM_SETUP);

		toggle(rig, SIM_E, sheet->write_pulse - lack);
		toggle(rig, SIM_E, MS);
		EXPECT_BREACHES(rig, lack << SIM_PULSE);

		strobe(rig, sheet->data_hold - lack);
		toggle(rig, BIT(3), MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);

		strobe(rig, sheet->address_hold - lack);
		toggle(rig, SIM_RS, MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);
	}
}

static struct rig *plug_for_status(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct rig *rig = plug(test, false);

	rig_set(rig, SIM_RS | SIM_RW, sheet->read_idle | (sheet->data ^ SIM_RS),
		MS);
	return rig;
}

static void read_timing(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug_for_status(test);

		toggle(rig, sheet->read_strobe, sheet->read_pulse - lack);
		toggle(rig, sheet->read_strobe, MS);
		EXPECT_BREACHES(rig, lack << SIM_PULSE);

		toggle(rig, sheet->read_strobe, sheet->data_delay - lack);
		sim_sample(rig->chip, rig->now, SIM_DB);
		EXPECT_BREACHES(rig, lack << SIM_SAMPLE);

		rig->now += US;
		toggle(rig, sheet->read_strobe, sheet->release - lack);
		rig_set(rig, SIM_DB, 0, MS);
		EXPECT_BREACHES(rig, lack << SIM_CONTENTION);
	}
}

static void read_misuse(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct rig *rig = plug_for_status(test);

	sim_sample(rig->chip, rig->now, SIM_DB);
	EXPECT_BREACH(rig, SIM_SAMPLE);

	rig_set(rig, BIT(7), 0, US);
	toggle(rig, sheet->read_strobe, US);
	EXPECT_BREACH(rig, SIM_CONTENTION);

	toggle(rig, SIM_RS, US);
	EXPECT_BREACH(rig, SIM_HOLD);
}

static void busy_loses_the_byte(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug(test, false);

		strobe(rig, sheet->busy - 500 - lack);
		strobe(rig, MS);
		EXPECT_BREACHES(rig, lack << SIM_BUSY);
		EXPECT_EQ(rig, rig->chip->stats.data, 2 - lack);
	}
}

static void power_and_reset(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug(test, true);

		strobe(rig, MS);
		EXPECT_BREACH(rig, SIM_UNPOWERED);

		rig_set(rig, SIM_VDD, SIM_VDD, sheet->power_up - 500 - lack);
		strobe(rig, MS);
		EXPECT_BREACHES(rig, lack << SIM_EARLY);

		rig_set(rig, SIM_RST, 0, sheet->reset_pulse - lack);
		rig_set(rig, SIM_RST, SIM_RST, MS);
		EXPECT_BREACHES(rig, lack << SIM_RESET_PULSE);

		rig_set(rig, SIM_RST, 0, 50 * MS);
		strobe(rig, MS);
		EXPECT_BREACH(rig, SIM_EARLY);
	}
}

static void idle_lines_come_and_go(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct rig *rig = rig_plug(test, sheet->model, (struct sim_config){});

	rig_set(rig, BIT(SIM_LINES) - 1, rig->chip->levels, 0);
	rig_release(rig, BIT(SIM_LINES) - 1);
	EXPECT_CLEAN(rig);
}

static void dead_chip_is_busy(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct rig *rig = plug_for_status(test);

	sim_set_dead(rig->chip, rig->now, true);
	rig->now += 100 * MS;
	toggle(rig, sheet->read_strobe, US);
	EXPECT_EQ(rig, sim_sample(rig->chip, rig->now, SIM_DB),
		  sheet->busy_status);
	toggle(rig, sheet->read_strobe, MS);
	rig_release(rig, SIM_RW);
	strobe(rig, MS);
	EXPECT_EQ(rig, rig->chip->stats.commands, 0);
	EXPECT_CLEAN(rig);
}

static void faults_are_not_charged(struct kunit *test)
{
	struct rig *rig = plug(test, false);
	unsigned int i;

	sim_fault(rig->chip, rig->now, SIM_FAULT_LOSE, 1);
	for (i = 0; i < 200; i++)
		strobe(rig, MS);
	EXPECT_EQ(rig, rig->chip->stats.data, 199);

	sim_fault(rig->chip, rig->now, SIM_FAULT_DIP, 1);
	strobe(rig, MS);
	EXPECT_EQ(rig, rig->chip->stats.data, 199);
	EXPECT_CLEAN(rig);
}

static void long_strobe(struct rig *rig, u32 then_ns)
{
	toggle(rig, SIM_E, MS);
	toggle(rig, SIM_E, then_ns);
}

static void expect_holds(struct rig *rig, u32 ns, u32 lack)
{
	const struct sheet *sheet = rig->test->param_value;
	const u32 lines[] = { BIT(3), SIM_RS, sheet->select };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lines) && lines[i]; i++) {
		long_strobe(rig, ns - lack);
		toggle(rig, lines[i], MS);
		toggle(rig, lines[i], MS);
		EXPECT_BREACHES(rig, lack << SIM_HOLD);
	}
}

static void longer_strobes(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	const u32 lines[] = { SIM_RS, sheet->select };
	u32 i, lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug_with(test, (struct sim_config){ .strobe_ns = 5000 });

		for (i = 0; i < ARRAY_SIZE(lines) && lines[i]; i++) {
			toggle(rig, lines[i], MS);
			toggle(rig, lines[i], 5000 - lack);
			long_strobe(rig, MS);
			EXPECT_BREACHES(rig, lack << SIM_SETUP);
		}

		toggle(rig, SIM_E, MS);
		toggle(rig, BIT(3), 5000 - lack);
		toggle(rig, SIM_E, MS);
		EXPECT_BREACHES(rig, lack << SIM_SETUP);

		toggle(rig, SIM_E, 5000 - lack);
		toggle(rig, SIM_E, MS);
		EXPECT_BREACHES(rig, lack << SIM_PULSE);

		expect_holds(rig, 5000, lack);
	}
}

static void longer_holds(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug_with(test, (struct sim_config){ .hold_ns = 5000 });

		expect_holds(rig, 5000, lack);
		toggle(rig, SIM_RS, MS);
		toggle(rig, SIM_RS | BIT(3), sheet->address_setup);
		strobe(rig, MS);
		EXPECT_CLEAN(rig);
	}
}

static void rs_change(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	struct sim_config config = { .rs_change_ns = 200 * US };
	u32 i, lack;

	for (lack = 0; lack <= 1; lack++) {
		struct rig *rig = plug_with(test, config);

		rig_set(rig, SIM_DB, sheet->command, MS);
		strobe(rig, sheet->busy);
		for (i = 0; i < 2; i++) {
			strobe(rig, 100 * US);
			EXPECT_EQ(rig, rig_breaches(rig) & BIT(SIM_BUSY), 0);
			toggle(rig, SIM_RS, 100 * US - 500 - lack);
			strobe(rig, MS);
			EXPECT_BREACHES(rig, lack << SIM_BUSY);
		}
		EXPECT_EQ(rig, rig->chip->stats.commands, 2 - lack);
		EXPECT_EQ(rig, rig->chip->stats.data, 3 - lack);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(write_timing, sheet_gen_params),
	KUNIT_CASE_PARAM(read_timing, sheet_gen_params),
	KUNIT_CASE_PARAM(read_misuse, sheet_gen_params),
	KUNIT_CASE_PARAM(busy_loses_the_byte, sheet_gen_params),
	KUNIT_CASE_PARAM(power_and_reset, sheet_gen_params),
	KUNIT_CASE_PARAM(idle_lines_come_and_go, sheet_gen_params),
	KUNIT_CASE_PARAM(dead_chip_is_busy, sheet_gen_params),
	KUNIT_CASE_PARAM(faults_are_not_charged, sheet_gen_params),
	KUNIT_CASE_PARAM(longer_strobes, sheet_gen_params),
	KUNIT_CASE_PARAM(longer_holds, sheet_gen_params),
	KUNIT_CASE_PARAM(rs_change, sheet_gen_params),
	{ }
};

static struct kunit_suite parallel_suite = {
	.name = "glcd-sim-parallel",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(parallel_suite);
