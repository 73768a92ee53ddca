// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7920's serial interface. A frame is five ones, then R/W, RS and a
 * zero, then any number of bytes, each as two nibbles padded with zeros.
 */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "st7920.h"

#define SYNC_ONES	5
#define HEADER_BITS	3
#define HEADER_RS	BIT(1)
#define SYNC_BYTE	0xf8
#define PAIR_BITS	16
#define PAIR_PADDING	0x0f0f

#define CYCLE_NS	600	/* half of it high, and half low */
#define SID_NS		40	/* setup, and hold */
#define SELECT_NS	60	/* setup, and hold */

void st7920_serial_configure(struct st7920 *st)
{
	st->selected = true;
	st->cycle_ns = max_t(u32, CYCLE_NS, st->chip->config.clock_ns);
	st->pulse_ns = st->cycle_ns / 2;
}

static void take_pair(struct st7920 *st, u64 now)
{
	struct st7920_serial *serial = &st->state.serial;

	serial->count = 0;
	st->byte_ended = now;
	st7920_take(st, now, serial->data,
		    (serial->bits >> 8 & 0xf0) | (serial->bits >> 4 & 0x0f));
}

static void take_misframed_pair(struct st7920 *st, u64 now)
{
	struct sim_chip *chip = st->chip;
	bool disturbed = st7920_is_disturbed(st);

	st7920_protocol_breach(st, SIM_FRAMING);
	take_pair(st, now);
	if (disturbed) {
		chip->disturbed = SIM_ALL_CHIPS;
		if (chip->blameless_until < st->state.busy_until)
			chip->blameless_until = st->state.busy_until;
	}
}

static void begin_payload(struct st7920 *st, bool data)
{
	st->state.serial.frame = ST7920_PAYLOAD;
	st->state.serial.data = data;
	if (!data)
		st->state.addressed = false;
}

/* The last five bits were ones. */
static void synchronise(struct st7920 *st)
{
	struct st7920_serial *serial = &st->state.serial;

	if (serial->frame == ST7920_HEADER ||
	    (serial->frame == ST7920_PAYLOAD && serial->count != SYNC_ONES - 1))
		st7920_protocol_breach(st, SIM_FRAMING);
	serial->frame = ST7920_HEADER;
	serial->count = 0;
}

static void shift_in(struct st7920 *st, u64 now, bool bit)
{
	struct st7920_serial *serial = &st->state.serial;

	if (!bit) {
		if (serial->ones && serial->frame == ST7920_UNSYNCED)
			st7920_protocol_breach(st, SIM_FRAMING);
		serial->ones = 0;
	} else if (serial->ones < SYNC_ONES) {
		serial->ones++;
	}
	serial->bits = serial->bits << 1 | bit;

	if (serial->ones == SYNC_ONES) {
		synchronise(st);
	} else if (serial->frame == ST7920_HEADER) {
		if (++serial->count < HEADER_BITS)
			return;
		if (bit)
			st7920_protocol_breach(st, SIM_FRAMING);
		begin_payload(st, serial->bits & HEADER_RS);
		serial->count = 0;
	} else if (serial->frame == ST7920_PAYLOAD) {
		if (++serial->count < PAIR_BITS)
			return;
		if (serial->bits & PAIR_PADDING)
			take_misframed_pair(st, now);
		else
			take_pair(st, now);
	}
}

static void clock_in(struct st7920 *st, u64 now, bool bit)
{
	enum sim_fault fault = SIM_FAULT_NONE;

	if (unlikely(st->chip->fault_countdown))
		fault = sim_fault_due(st->chip);
	if (fault == SIM_FAULT_EXTRA)
		shift_in(st, now, bit);
	if (fault != SIM_FAULT_LOSE)
		shift_in(st, now, bit ^ (fault == SIM_FAULT_FLIP));
}

/* A short cut for a well-formed byte on a byte boundary. */
static bool shift_in_aligned(struct st7920 *st, u64 now, u8 byte)
{
	struct st7920_serial *serial = &st->state.serial;

	if (serial->ones || st->chip->fault_countdown)
		return false;

	if (!(byte & 0x0f) && serial->frame == ST7920_PAYLOAD) {
		if (!serial->count) {
			serial->bits = byte;
			serial->count = 8;
			return true;
		}
		if (serial->count != 8 || serial->bits & 0x0f)
			return false;
		serial->bits = serial->bits << 8 | byte;
		take_pair(st, now);
		return true;
	}

	if ((byte & ~HEADER_RS) != SYNC_BYTE || serial->count)
		return false;
	begin_payload(st, byte & HEADER_RS);
	return true;
}

void sim_serial_select(struct sim_chip *chip, u64 now, bool high)
{
	struct st7920 *st = to_st7920(chip);
	struct st7920_serial *serial = &st->state.serial;

	st->selected = high;
	if (high)
		return;
	if (st->byte_ended && now - st->byte_ended < chip->config.select_hold_ns)
		sim_breach(chip, SIM_HOLD);
	st->byte_ended = 0;
	if (serial->count || serial->ones)
		st7920_protocol_breach(st, SIM_FRAMING);
	*serial = (struct st7920_serial){};
}
EXPORT_SYMBOL_GPL(sim_serial_select);

/* Start the clock for a burst whose bytes and gap are filled in. */
void sim_serial_begin(struct sim_chip *chip, struct sim_burst *burst, u64 now,
		      u32 hz)
{
	struct st7920 *st = to_st7920(chip);

	burst->start_ns = now;
	burst->elapsed = 0;
	burst->bit = DIV_ROUND_UP_ULL((u64)NSEC_PER_SEC << SIM_FRACTION, hz);
	if (st->selected && burst->bit >> SIM_FRACTION < st->cycle_ns)
		sim_breach(chip, SIM_CLOCK);
}
EXPORT_SYMBOL_GPL(sim_serial_begin);

/* In modes 0 and 3 alike, the clock rises in the middle of a bit. */
static u64 rising_edge(const struct sim_burst *burst, unsigned int index)
{
	u64 span = burst->elapsed + index * burst->bit + burst->bit / 2;

	return burst->start_ns + (span >> SIM_FRACTION);
}

static noinline void shift_in_bitwise(struct st7920 *st,
				      const struct sim_burst *burst, u8 byte)
{
	unsigned int i;

	for (i = 0; i < 8; i++)
		clock_in(st, rising_edge(burst, i), byte & BIT(7 - i));
}

/* Deliver the bytes of a burst that have been clocked out by now. */
void sim_serial_feed(struct sim_chip *chip, struct sim_burst *burst, u64 now)
{
	struct st7920 *st = to_st7920(chip);
	u64 step = 8 * burst->bit + burst->gap;

	for (; burst->left; burst->left--, burst->elapsed += step) {
		u64 last_edge = rising_edge(burst, 7);
		u8 byte;

		if (last_edge > now)
			break;
		byte = burst->next ? *burst->next++ : 0;
		chip->stats.wire_bytes++;
		if (!st->selected)
			continue;
		if (!shift_in_aligned(st, last_edge, byte))
			shift_in_bitwise(st, burst, byte);
		sim_observe(chip);
	}
}
EXPORT_SYMBOL_GPL(sim_serial_feed);

/*
 * The controller reports the end of a burst, this long after it. That time is
 * not the host's doing, so it does not count as holding the select. Nor can the
 * host hold it after a failure.
 */
void sim_serial_end(struct sim_chip *chip, u64 late_ns, bool failed)
{
	struct st7920 *st = to_st7920(chip);

	if (failed) {
		chip->disturbed = SIM_ALL_CHIPS;
		st->byte_ended = 0;
	} else if (st->byte_ended) {
		st->byte_ended += late_ns;
	}
}
EXPORT_SYMBOL_GPL(sim_serial_end);

static void sclk_edge(struct st7920 *st, u64 now)
{
	struct sim_chip *chip = st->chip;

	if (!(chip->levels & SIM_SCLK)) {
		if (now - st->sclk_rose < st->pulse_ns)
			sim_breach(chip, SIM_CLOCK);
		st->sclk_fell = now;
		return;
	}

	if (now - st->sclk_rose < st->cycle_ns ||
	    now - st->sclk_fell < st->pulse_ns)
		sim_breach(chip, SIM_CLOCK);
	if (now - st->sid_changed < SID_NS ||
	    now - st->select_changed < SELECT_NS)
		sim_breach(chip, SIM_SETUP);
	chip->stats.shortest_clock_ns = min_not_zero(chip->stats.shortest_clock_ns,
						     now - st->sclk_rose);
	st->sclk_rose = now;
	clock_in(st, now, chip->levels & SIM_SID);
}

void st7920_serial_lines(struct sim_chip *chip, u64 now, u32 changed)
{
	struct st7920 *st = to_st7920(chip);
	u32 moved = changed & chip->driven;

	if (moved & SIM_CS) {
		if (now - st->sclk_rose < SELECT_NS)
			sim_breach(chip, SIM_HOLD);
		st->select_changed = now;
	}
	if (changed & SIM_CS)
		sim_serial_select(chip, now, chip->levels & SIM_CS);
	if (moved & SIM_SID) {
		if (now - st->sclk_rose < SID_NS)
			sim_breach(chip, SIM_HOLD);
		st->sid_changed = now;
	}
	if (changed & SIM_SCLK && st->selected)
		sclk_edge(st, now);
}

/* Part of a frame, which survives only while the select stays high. */
void st7920_serial_warm(struct st7920 *st)
{
	struct st7920_serial *serial = &st->state.serial;
	unsigned int count = sim_random(st->chip, PAIR_BITS);
	u16 pair = sim_random(st->chip, BIT(PAIR_BITS)) & ~PAIR_PADDING;

	if (!st->selected)
		return;
	serial->frame = ST7920_PAYLOAD;
	serial->data = sim_random(st->chip, 2);
	for (; count; count--, pair <<= 1)
		shift_in(st, 0, pair & BIT(PAIR_BITS - 1));
}
