// SPDX-License-Identifier: GPL-2.0
/* The GPIO controller as an I2C expander, through its methods and in real time. */

#include "../sim-device.h"
#include "rig.h"

enum ports { ONE_PORT, DATA_FIRST, DATA_LAST, PORT_ORDERS };

struct board {
	const char *name;
	const struct sim_model *model;
	u32 width;
	bool two_chips;
	u32 idle;			/* levels between two data bytes */
	u32 strobe, select;
	bool select_is_untimed;		/* by the sheet */
};

static const struct board boards[] = {
	{ "st7920", &sim_st7920, 128, false, SIM_RS, SIM_E },
	{ "lower st7920", &sim_st7920, 192, true, SIM_RS, SIM_E2 },
	{ "ks0108", &sim_ks0108, 128, false, SIM_RS | SIM_CS2, SIM_E, SIM_CS2 },
	{ "wide ks0108", &sim_ks0108, 256, false, SIM_RS, SIM_E, SIM_CS4 },
	{ "t6963c", &sim_t6963c, 128, false, SIM_WR, SIM_WR, SIM_CE, true },
};

static void describe(const struct board *board, char *text)
{
	strscpy(text, board->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(board, boards, describe);

/* Long since powered, wired for writing only, and never busy. */
static struct sim_device *plug(struct kunit *test, const struct board *board,
			       enum ports ports)
{
	struct sim_config config = {
		.width = board->width, .two_chips = board->two_chips,
		.command_ns = 1, .data_ns = 1, .sleeping = true,
		.two_ports = ports == DATA_FIRST, .two_ports_reversed = ports == DATA_LAST,
	};
	struct sim_device *sim = kunit_kzalloc(test, sizeof(*sim), GFP_KERNEL);
	u32 wired = SIM_DB | SIM_RS | board->strobe | board->select;
	unsigned int line;

	KUNIT_ASSERT_NOT_NULL(test, sim);
	raw_spin_lock_init(&sim->lock);
	sim->chip = rig_plug(test, board->model, config)->chip;
	sim->chip->ready_at = 0;
	sim_gpio_init(sim);
	if (board->model == &sim_ks0108)
		wired |= SIM_CS1;
	for (line = 0; line < SIM_LINES; line++)
		if (wired & BIT(line))
			sim->gpio.direction_output(&sim->gpio, line, !!(board->idle & BIT(line)));
	return sim;
}

static void toggle(struct sim_device *sim, unsigned long lines)
{
	unsigned long levels = ~sim->outputs;

	sim->gpio.set_multiple(&sim->gpio, &lines, &levels);
}

/* A strobe with these lines changing at its edges. Returns its timing breaches. */
static u32 strobe_with(struct kunit *test, enum ports ports, u32 first, u32 second)
{
	const struct board *board = test->param_value;
	struct sim_device *sim = plug(test, board, ports);

	toggle(sim, board->strobe | first);
	toggle(sim, board->strobe | second);
	return rig_breaches(test->priv) & (BIT(SIM_SETUP) | BIT(SIM_HOLD));
}

static void lines_that_change_with_the_strobe(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct rig *rig = test->priv;
	enum ports ports;

	for (ports = 0; ports < PORT_ORDERS; ports++) {
		bool timed = board->select && (ports != ONE_PORT || !board->select_is_untimed);

		EXPECT_EQ(rig, strobe_with(test, ports, 0, 0), 0);
		EXPECT_EQ(rig, strobe_with(test, ports, SIM_DB, 0), 0);
		EXPECT_EQ(rig, strobe_with(test, ports, 0, BIT(3)), BIT(SIM_HOLD));
		EXPECT_EQ(rig, strobe_with(test, ports, SIM_RS, 0), BIT(SIM_SETUP));
		EXPECT_EQ(rig, strobe_with(test, ports, 0, SIM_RS), BIT(SIM_HOLD));
		EXPECT_EQ(rig, strobe_with(test, ports, 0, board->select), timed << SIM_HOLD);
	}
}

static void select_that_comes_with_the_strobe(struct kunit *test)
{
	const struct board *board = test->param_value;
	enum ports ports;

	for (ports = 0; ports < PORT_ORDERS && board->select; ports++) {
		bool timed = ports != ONE_PORT || !board->select_is_untimed;
		struct sim_device *sim = plug(test, board, ports);

		toggle(sim, board->select);
		toggle(sim, board->select | board->strobe);
		EXPECT_BREACHES(test->priv, timed << SIM_SETUP);
	}
}

static void order_of_the_ports(struct kunit *test)
{
	enum ports ports;

	for (ports = 0; ports < PORT_ORDERS; ports++) {
		struct sim_device *sim = plug(test, boards, ports);
		const struct sim_bus *bus = &sim->chip->bus;
		s64 lead;

		toggle(sim, BIT(7) | SIM_RS);
		lead = bus->address_changed - bus->data_changed;
		if (ports == ONE_PORT)
			KUNIT_EXPECT_EQ(test, lead, 0);
		else
			KUNIT_EXPECT_GE(test, ports == DATA_FIRST ? lead : -lead, 20 * US);
	}
}

static void transfers_are_counted(struct kunit *test)
{
	struct sim_device *sim = plug(test, boards, DATA_FIRST);
	struct sim_stats *stats = &sim->chip->stats;
	struct gpio_chip *gpio = &sim->gpio;
	unsigned long mask = SIM_DB, bits = 0;

	stats->gpio_writes = 0;
	gpio->set(gpio, 0, 0);
	gpio->set_multiple(gpio, &mask, &bits);
	toggle(sim, SIM_DB | SIM_RS);
	gpio->direction_input(gpio, 15);
	gpio->direction_output(gpio, 15, 0);
	gpio->get(gpio, 0);
	gpio->get_multiple(gpio, &mask, &bits);
	KUNIT_EXPECT_EQ(test, stats->gpio_writes, 5);
	KUNIT_EXPECT_EQ(test, stats->gpio_reads, 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(lines_that_change_with_the_strobe, board_gen_params),
	KUNIT_CASE_PARAM(select_that_comes_with_the_strobe, board_gen_params),
	KUNIT_CASE(order_of_the_ports),
	KUNIT_CASE(transfers_are_counted),
	{ }
};

static struct kunit_suite expander_suite = {
	.name = "glcd-sim-expander",
	.init = rig_init,
	.exit = rig_exit,
	.test_cases = cases,
};

kunit_test_suite(expander_suite);
