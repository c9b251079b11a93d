/* The record of a run: what has been added up, and which turns are still open. The sums are
   integers, so the order in which chunks arrive cannot change them. */
#ifndef HARDY_LEDGER_H
#define HARDY_LEDGER_H

#include "core/base/scan.h"

/* Sums count in units of 2^-80, and wrap on overflow. */
enum { SUM_BITS = 80 };

/* What stands for a value that is too large, or no number. The runner then fails. */
#define BROKEN_SUM ((uint128)1 << 127)

static inline uint128 sum_of(double value) {
  return fabs(value) < 0x1p46 ? (uint128)(int128)ldexp(value, SUM_BITS) : BROKEN_SUM;
}

static inline double value_of(uint128 sum) {
  return ldexp((double)(int128)sum, -SUM_BITS);
}

typedef struct {
  uint64_t first, count;
  uint64_t ticket; /* names the claim on these turns; 0 if they are free */
} turns;

typedef struct {
  int slots;
  uint128 *sum;
  uint64_t *nanoseconds; /* spent on each slot, by all threads together */
  turns *open;
  int count;
  uint64_t tickets; /* how many have been given out */
} ledger;

void ledger_init(ledger *l, int slots, turns open);
void ledger_clear(ledger *l);

#define LOCAL_LEDGER(name) ledger name __attribute__((cleanup(ledger_clear))) = {0}

/* Claims up to `most` turns. The count is 0 if none is free. */
turns ledger_claim(ledger *l, uint64_t most);

/* Marks a claim as done, and says whether it still stood; only then may its sums be added. */
bool ledger_settle(ledger *l, uint64_t ticket);

/* Frees the turns of a claim for someone else. */
void ledger_revoke(ledger *l, uint64_t ticket);

void ledger_add(ledger *l, int slot, int width, const uint128 *sum, uint64_t nanoseconds);

/* How many turns are open, or how many of those are free. */
uint64_t ledger_left(const ledger *l, bool only_free);

/* Claims are written as free turns. */
void ledger_write(const ledger *l, text *out);
bool ledger_read(ledger *l, int slots, uint64_t chunks, scanner *in);

#endif
