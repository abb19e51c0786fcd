#include "base/memo.h"

#include <fenv.h>
#include <limits.h>
#include <string.h>

enum {
  WRITING = INT_MIN / 2 /* stays negative while readers come and go */
};

/* Fletcher's two sums, mixed. Results depend on the rounding mode too, so tags of one key differ
 * by it. */
static unsigned tag_of(const memo *m, const void *entry)
{
  uint64_t sum = 0, sums = 0, word = 0;
  for (size_t i = 0; i + sizeof word <= m->key_bytes; i += sizeof word) {
    memcpy(&word, (const char *)entry + i, sizeof word);
    sums += sum += word ^ word >> 32;
  }
  const unsigned hash = (unsigned)((sums * 31 + sum) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
  return 2 * (hash + (unsigned)fegetround()) + 1;
}

static char *entry_at(const memo *m, size_t slot)
{
  return (char *)m->entries + slot * m->entry_bytes;
}

bool X(recall)(const memo *m, void *entry)
{
  memo_index *index = m->index;
  const unsigned tag = tag_of(m, entry);
  bool found = false;
  for (size_t slot = 0; slot < MEMO_SLOTS && !found; slot++) {
    if (atomic_load_explicit(index->tag + slot, memory_order_relaxed) != tag)
      continue;
    const char *kept = entry_at(m, slot);
    found = index->users[slot]++ >= 0 && index->tag[slot] == tag &&
            memcmp(kept, entry, m->key_bytes) == 0;
    if (found)
      memcpy((char *)entry + m->key_bytes, kept + m->key_bytes, m->entry_bytes - m->key_bytes);
    index->users[slot]--;
  }
  return found;
}

void X(remember)(const memo *m, const void *entry)
{
  memo_index *index = m->index;
  const size_t slot = index->next++ % MEMO_SLOTS;
  if (!atomic_compare_exchange_strong(index->users + slot, &(int){0}, WRITING))
    return;
  memcpy(entry_at(m, slot), entry, m->entry_bytes);
  index->tag[slot] = tag_of(m, entry);
  index->users[slot] -= WRITING;
}
