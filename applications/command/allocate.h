/* Memory, or a failure that says what it was for.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_ALLOCATE_H
#define COMMAND_ALLOCATE_H

#include <stddef.h>

/* No block may be as large as this, nor as the machine's memory. */
void limit_memory(double bytes);

/* Room for count items, all zero. Never NULL. `purpose` starts the message. */
void *allocate(size_t count, size_t size, const char *purpose) __attribute__((returns_nonnull));

/* Makes room for at least count items in a block that holds *capacity of them. */
void *reserve(void *block, size_t *capacity, size_t count, size_t size, const char *purpose);

/* The first `length` bytes of `head`, then `tail`, in a new string. */
char *join(const char *head, size_t length, const char *tail);

#endif
