/* Arrays that show misuse: aligned no better than a real number, between guard cells.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_GUARDED_H
#define TESTS_SUPPORT_GUARDED_H

#include <stddef.h>

/* An array full of NaN, so that an element that is never written shows. */
void *guarded_array(ptrdiff_t count, size_t size);

/* Makes the array an input: any write to it is a fault, and its guards become NaN, which spoils
 * whatever reads them. */
void guarded_seal(void *array);

/* Frees the array, and fails the test if a guard has changed. Accepts NULL. */
void guarded_free(void *array);

/* Read-only zeros that take address space but no memory, for munmap(). Skips the test if the
 * system refuses. */
void *map_zeros(size_t bytes);

#endif
