// SPDX-License-Identifier: GPL-2.0
/* Commands for /dev/fbN. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client.h"

static int fb;
static unsigned char *map;

/* fb PATH */
static int open_fb(const struct words *words)
{
	struct fb_fix_screeninfo fix;

	fb = open(words->text, O_RDWR | O_CLOEXEC);
	if (fb < 0 || ioctl(fb, FBIOGET_FSCREENINFO, &fix))
		return -1;
	map = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);

	return map == MAP_FAILED ? -1 : 0;
}

/* write [OFFSET LENGTH] */
static int write_fb(const struct words *words)
{
	size_t offset, length = part(words, &offset);

	return pwrite(fb, picture + offset, length, offset) == (ssize_t)length ? 0 : -1;
}

/* poke [OFFSET LENGTH]: the same through the mapping */
static int poke(const struct words *words)
{
	size_t offset, length = part(words, &offset);

	memcpy(map + offset, picture + offset, length);

	return 0;
}

/* blank 0|1 */
static int blank(const struct words *words)
{
	return ioctl(fb, FBIOBLANK, words->number[0] ? FB_BLANK_POWERDOWN :
						       FB_BLANK_UNBLANK);
}

/* flood FRAMES MICROSECONDS: the picture and its inverse in turn, on a beat */
static int flood(const struct words *words)
{
	long long due = now_ns(), longest = 0, start = 0, took;

	printf("flood_start %lld\n", due);
	for (long frame = 0; frame < words->number[0]; frame++) {
		for (size_t i = 0; i < picture_size / sizeof(long); i++)
			((long *)picture)[i] ^= -1L;
		due += words->number[1] * 1000;
		took = due - now_ns();
		if (took > 0)
			usleep(took / 1000);

		start = now_ns();
		if (pwrite(fb, picture, picture_size, 0) < 0)
			return -1;
		took = now_ns() - start;
		longest = took > longest ? took : longest;
	}

	return printf("flood_last %lld\nflood_longest %lld\n", start, longest);
}

const struct command fbdev_commands[] = {
	{ "fb", open_fb }, { "write", write_fb }, { "poke", poke },
	{ "blank", blank }, { "flood", flood }, { }
};
