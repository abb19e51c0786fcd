/* Keeps the last results of a pure function, for the plans that follow.
 *
 * The entries lie in static memory, and nobody waits for one: a slot that is being written counts
 * as missing. So there is nothing to free, and no lock for a child to inherit. */
#ifndef BASE_MEMO_H
#define BASE_MEMO_H

#include "base/precision.h"

#include <stdatomic.h>
#include <stddef.h>

enum {
  MEMO_SLOTS = 64
};

/* Starts as zeros. */
typedef struct {
  atomic_uint next;             /* the slots are filled in turn */
  atomic_uint tag[MEMO_SLOTS];  /* a hash of the key; 0 if the slot is empty */
  atomic_int users[MEMO_SLOTS]; /* its readers; negative while it is written */
} memo_index;

/* An entry is a struct that begins with the function's arguments and ends with its results. The
 * first are compared as bytes, so their padding must be cleared. */
typedef struct {
  memo_index *index;
  void *entries; /* MEMO_SLOTS of them */
  size_t key_bytes, entry_bytes;
} memo;

/* Fills in the results, if they are known for this entry's key. */
bool X(recall)(const memo *m, void *entry);

void X(remember)(const memo *m, const void *entry);

#endif
