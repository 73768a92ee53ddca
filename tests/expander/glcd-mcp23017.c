// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus with a simulated MCP23017 on it, for the kernel's own driver to run.
 * Its sixteen pins are "port-gpios", which are a simulated panel's. It has the
 * registers of IOCON.BANK = 0, and answers at any address. A write to the file
 * "dip" is a loss of power.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#define IODIR		0x00
#define IOCON		0x0a
#define IOCON_SEQOP	BIT(5)
#define GPIO		0x12
#define OLAT		0x14
#define REGISTERS	0x16
/* Nine clocks at 400 kHz */
#define BYTE_US		22

struct expander {
	struct i2c_adapter adapter;
	struct gpio_descs *pins;
	u8 registers[REGISTERS];
	u8 pointer;
};

/* The pins of a port move together. */
static void drive_port(struct expander *chip, unsigned int port)
{
	unsigned long inputs = chip->registers[IODIR + port], levels = 0, count = 0, i;
	struct gpio_desc *outputs[8];

	for (i = 0; i < 8; i++) {
		struct gpio_desc *pin = chip->pins->desc[8 * port + i];
		bool level = chip->registers[OLAT + port] & BIT(i);

		if (inputs & BIT(i)) {
			gpiod_direction_input(pin);
		} else if (gpiod_get_direction(pin)) {
			gpiod_direction_output(pin, level);
		} else {
			__assign_bit(count, &levels, level);
			outputs[count++] = pin;
		}
	}
	if (count)
		gpiod_set_array_value_cansleep(count, outputs, NULL, &levels);
}

static void power_up(struct expander *chip)
{
	unsigned int port;

	memset(chip->registers, 0, REGISTERS);
	for (port = 0; port < 2; port++) {
		chip->registers[IODIR + port] = 0xff;
		drive_port(chip, port);
	}
}

static void write_register(struct expander *chip, u8 value)
{
	unsigned int pair = chip->pointer & ~1, port = chip->pointer & 1;

	if (pair == GPIO)
		pair = OLAT;
	if (pair == IOCON)
		port = 0;
	chip->registers[pair + port] = value;
	if (pair == IODIR || pair == OLAT)
		drive_port(chip, port);
}

/* Nothing here drives an input, so a port reads as its latch. */
static u8 read_register(struct expander *chip)
{
	unsigned int pair = chip->pointer & ~1, port = chip->pointer & 1;

	if (pair == GPIO)
		return chip->registers[OLAT + port] & ~chip->registers[IODIR + port];

	return chip->registers[pair == IOCON ? IOCON : chip->pointer];
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct expander *chip = container_of(adapter, struct expander, adapter);
	struct i2c_msg *message;
	unsigned int i;

	for (message = messages; message < messages + count; message++) {
		udelay(BYTE_US);
		for (i = 0; i < message->len; i++) {
			usleep_range(BYTE_US, BYTE_US + 1);
			if (message->flags & I2C_M_RD) {
				message->buf[i] = read_register(chip);
			} else if (i) {
				write_register(chip, message->buf[i]);
			} else {
				chip->pointer = message->buf[0] % REGISTERS;
				continue;
			}

			if (chip->registers[IOCON] & IOCON_SEQOP)
				chip->pointer ^= 1;
			else
				chip->pointer = (chip->pointer + 1) % REGISTERS;
		}
	}

	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static ssize_t dip_store(struct device *dev, struct device_attribute *attr, const char *text,
			 size_t count)
{
	struct expander *chip = dev_get_drvdata(dev);

	i2c_lock_bus(&chip->adapter, I2C_LOCK_SEGMENT);
	power_up(chip);
	i2c_unlock_bus(&chip->adapter, I2C_LOCK_SEGMENT);

	return count;
}
static DEVICE_ATTR_WO(dip);

static struct attribute *expander_attrs[] = { &dev_attr_dip.attr, NULL };
ATTRIBUTE_GROUPS(expander);

static int expander_probe(struct platform_device *pdev)
{
	struct expander *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->pins = devm_gpiod_get_array(&pdev->dev, "port", GPIOD_IN);
	if (IS_ERR(chip->pins))
		return PTR_ERR(chip->pins);
	if (chip->pins->ndescs != 16)
		return -EINVAL;

	power_up(chip);
	platform_set_drvdata(pdev, chip);
	chip->adapter.owner = THIS_MODULE;
	chip->adapter.algo = &algorithm;
	chip->adapter.dev.parent = &pdev->dev;
	chip->adapter.dev.of_node = pdev->dev.of_node;
	strscpy(chip->adapter.name, "glcd-mcp23017", sizeof(chip->adapter.name));

	return devm_i2c_add_adapter(&pdev->dev, &chip->adapter);
}

static const struct of_device_id expander_ids[] = { { .compatible = "glcd-sim,mcp23017" }, { } };

static struct platform_driver expander_driver = {
	.driver = {
		.name = "glcd-mcp23017",
		.of_match_table = expander_ids,
		.dev_groups = expander_groups,
	},
	.probe = expander_probe,
};
module_platform_driver(expander_driver);

MODULE_DESCRIPTION("A simulated MCP23017 on an I2C bus, for glcd's tests");
MODULE_LICENSE("GPL");
