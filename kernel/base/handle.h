/* What the handles of the solver and the applications are made of: members that setters and getters
 * reach by a public enumeration, and copies of the caller's arrays. */
#ifndef BASE_HANDLE_H
#define BASE_HANDLE_H

#include "base/memory.h"
#include "base/status.h"

#include <limits.h>
#include <string.h>

typedef enum {
  AS_DOUBLE,
  AS_COUNT, /* an NFFT_INT */
  AS_INT,   /* or an enumeration */
  AS_FLAG   /* an int that is 0 or 1 */
} member_type;

typedef struct {
  const char *name;
  size_t offset;
  member_type type;
  bool read_only;
} member;

typedef struct {
  const char *argument, *enumeration; /* for messages */
  const member *members;
  size_t count;
} member_table;

#define MEMBER(key, record, name, type) [key] = {#key, offsetof(record, name), type, false}
#define READ_ONLY(key, record, name, type) [key] = {#key, offsetof(record, name), type, true}
#define MEMBER_TABLE(argument, enumeration, members)                                               \
  ((member_table){#argument, #enumeration, members, sizeof(members) / sizeof *(members)})

static inline nfft_status check_key(member_table table, int key)
{
  return (size_t)key < table.count ? NFFT_OK
                                   : REPORT(NFFT_ERROR_ARGUMENT, "%s = %d is not a value of %s",
                                            table.argument, key, table.enumeration);
}

/* Refuses only what the member cannot hold. Its range is for the caller to check, on a copy. */
static inline nfft_status store_member(member_table table, int key, double value, void *record)
{
  if (check_key(table, key) < 0)
    return NFFT_ERROR_ARGUMENT;
  const member *own = table.members + key;
  void *place = (char *)record + own->offset;
  const double most = own->type == AS_FLAG  ? 1
                      : own->type == AS_INT ? INT_MAX
                                            : fmin(0x1p53, (double)PTRDIFF_MAX);
  if (own->read_only)
    return REPORT(NFFT_ERROR_ARGUMENT, "option %s is read only", own->name);
  if (own->type != AS_DOUBLE && !(value >= 0 && value <= most && value == floor(value)))
    return REPORT(NFFT_ERROR_ARGUMENT, "value = %g: option %s takes %s", value, own->name,
                  own->type == AS_FLAG ? "0 or 1"
                  : value > most       ? "no number that large"
                                       : "a whole number that is not negative");
  if (own->type == AS_DOUBLE)
    memcpy(place, &value, sizeof value);
  else if (own->type == AS_COUNT)
    memcpy(place, &(NFFT_INT){(NFFT_INT)value}, sizeof(NFFT_INT));
  else
    memcpy(place, &(int){(int)value}, sizeof(int));
  return NFFT_OK;
}

static inline nfft_status load_member(member_table table, int key, const void *record,
                                      double *value)
{
  if (check_key(table, key) < 0)
    return NFFT_ERROR_ARGUMENT;
  if (!value)
    return REPORT(NFFT_ERROR_ARGUMENT, "value is NULL");
  const member *own = table.members + key;
  const void *place = (const char *)record + own->offset;
  *value = own->type == AS_DOUBLE  ? *(const double *)place
           : own->type == AS_COUNT ? (double)*(const NFFT_INT *)place
                                   : *(const int *)place;
  return NFFT_OK;
}

/* Gives NULL for NULL, and when the arena fails. */
static inline void *copy_into(arena *memory, const void *array, NFFT_INT count, size_t size)
{
  void *copy = array ? X(arena_take)(memory, count, size) : NULL;
  return copy ? memcpy(copy, array, (size_t)count * size) : NULL;
}

static inline nfft_status check_taken(const arena *memory, const char *what)
{
  return memory->failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for %s", what) : NFFT_OK;
}

/* Ends a call that changes nothing unless it succeeds. After an error this frees the fresh arena,
 * and otherwise puts it in the place of the kept one. It gives the status. */
static inline nfft_status replace_arena(arena *kept, const arena *fresh, nfft_status status)
{
  X(arena_free)(status < 0 ? fresh : kept);
  if (status >= 0)
    *kept = *fresh;
  return status;
}

#endif
