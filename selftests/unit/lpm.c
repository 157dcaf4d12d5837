// SPDX-License-Identifier: GPL-2.0
/* Longest prefix match, against a search of all prefixes. */
#include "unit.h"

#include <linux/slab.h>

#include "kmod/lfb/classes/lpm.h"

#define SEEDS 20
#define STEPS 3000
#define PREFIXES 300

typedef unsigned __int128 bits;

struct prefix {
	bits addr;
	u32 len;
	bool present;
};

static struct prefix prefixes[PREFIXES];
static unsigned short seed[3];
static long allocated, failures;

static u32 pick(u32 count)
{
	return nrand48(seed) % count;
}

void *kzalloc(size_t size, gfp_t gfp)
{
	if (gfp != __GFP_NOFAIL && !pick(20)) {
		failures++;
		return NULL;
	}
	allocated++;
	return xzalloc(size);
}

void kfree(void *memory)
{
	allocated -= !!memory;
	free(memory);
}

static bits mask(u32 len)
{
	return len ? ~(bits)0 << (128 - len) : 0;
}

static struct lpm_key key_of(bits addr)
{
	return (struct lpm_key){ addr >> 64, addr };
}

/* It shares its first bits with some prefix, so that they nest and nearly meet. */
static bits address_near(u32 width)
{
	bits kept = mask(pick(width + 1)), noise = 0;
	int i;

	for (i = 0; i < 8; i++)
		noise = noise << 16 | pick(1 << 16);
	return ((prefixes[pick(PREFIXES)].addr & kept) | (noise & ~kept)) &
	       mask(width);
}

/* The longest present one that contains @addr, of a length in that range. */
static struct prefix *search(bits addr, u32 min_len, u32 max_len)
{
	struct prefix *one, *best = NULL;

	for (one = prefixes; one < prefixes + PREFIXES; one++)
		if (one->present && one->len >= min_len &&
		    one->len <= max_len &&
		    (addr & mask(one->len)) == one->addr &&
		    (!best || one->len > best->len))
			best = one;
	return best;
}

static void toggle(struct lpm *lpm, struct prefix *one, u32 width)
{
	struct prefix *twin;

	if (one->present) {
		lpm_remove(lpm, key_of(one->addr), one->len, __GFP_NOFAIL);
		one->present = false;
		return;
	}
	one->len = pick(width + 1);
	one->addr = address_near(width) & mask(one->len);
	twin = search(one->addr, one->len, one->len);
	if (lpm_insert(lpm, key_of(one->addr), one->len, one, 0))
		return;
	if (twin)
		twin->present = false;
	one->present = true;
}

static void run_seed(u32 number, u32 width)
{
	struct lpm lpm = { 0 };
	struct prefix *one;
	u32 step, i;

	memset(prefixes, 0, sizeof(prefixes));
	memcpy(seed, (unsigned short[]){ 1, number, width }, sizeof(seed));
	for (step = 0; step < STEPS; step++) {
		one = &prefixes[pick(PREFIXES)];
		toggle(&lpm, one, width);
		assert_ptr_equal(lpm_find(&lpm, key_of(one->addr), one->len),
				 search(one->addr, one->len, one->len));
		for (i = 0; i < 8; i++) {
			bits addr =
				i > 1 ? address_near(width) :
					one->addr |
						(i ? ~mask(one->len) &
								 mask(width) :
						     0);

			if (lpm_lookup(&lpm, key_of(addr)) !=
			    search(addr, 0, width))
				print_error("seed %u, step %u\n", number, step);
			assert_ptr_equal(lpm_lookup(&lpm, key_of(addr)),
					 search(addr, 0, width));
		}
	}
	/* Either way of emptying it gives all its memory back. */
	for (one = prefixes; number % 2 && one < prefixes + PREFIXES; one++)
		if (one->present)
			toggle(&lpm, one, width);
	if (number % 2 == 0)
		lpm_destroy(&lpm);
	assert_null(lpm.root);
	assert_int_equal(allocated, 0);
}

static void run_seeds(u32 width)
{
	u32 number;

	failures = 0;
	for (number = 0; number < SEEDS; number++)
		run_seed(number, width);
	assert_true(failures > SEEDS);
}

static void ipv4(void **state)
{
	run_seeds(32);
}

static void ipv6(void **state)
{
	run_seeds(128);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(ipv4),
		cmocka_unit_test(ipv6),
	};

	return unit_run(tests, argv, NULL, NULL);
}
