/* Shapes, and row-major arrays of real or complex doubles.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_ARRAY_H
#define COMMAND_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

enum {
  MAX_RANK = 32,
  MAX_COUNT_LOG2 = 40 /* of an array's elements */
};

struct shape {
  int rank;
  size_t length[MAX_RANK];
};

/* Returned by value, so that one message can name several shapes. */
struct label {
  char text[MAX_RANK * 22];
};

/* Adds a last axis, or fails in the name of `source` if that passes a limit. */
void shape_append(struct shape *shape, size_t length, const char *source);
struct shape shape_join(struct shape first, const struct shape *second, const char *source);

/* Reads "64x64". False if the text is not positive whole numbers joined by x. */
bool shape_parse(const char *text, struct shape *shape, const char *source);

/* The axes from `first` up to, but without, `end`. */
struct shape shape_part(const struct shape *shape, int first, int end);

/* The axes that are longer than 1. */
struct shape shape_squeeze(const struct shape *shape);

size_t shape_count(const struct shape *shape);
bool shape_equal(const struct shape *a, const struct shape *b);

/* "64x64", and the index "[3, 17]" of a row-major position. */
struct label shape_label(const struct shape *shape);
struct label shape_label_with(const struct shape *shape, const char *times);
struct label index_label(const struct shape *shape, size_t position);

struct array {
  const char *name; /* for messages: the file, as a rule */
  struct shape shape;
  bool is_complex; /* real and imaginary parts alternate in data */
  double *data;
};

/* An array of zeros. The caller frees its data. */
struct array array_create(const char *name, const struct shape *shape, bool is_complex);

/* The doubles in one element. */
static inline size_t array_parts(const struct array *array)
{
  return array->is_complex ? 2 : 1;
}

void array_make_complex(struct array *array);

/* Fails if an imaginary part is not zero. */
void array_make_real(struct array *array);

/* Fails with the index of the first element that is NaN or infinite. */
void array_require_finite(const struct array *array);

/* Moves the first `axes` axes behind the others. */
void array_rotate_axes(struct array *array, int axes);

#endif
