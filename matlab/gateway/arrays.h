/* The interpreter's arrays and errors, in either layout of complex numbers.
 *
 * A refusal leaves the call at once. The interpreter then frees what came from mxMalloc and
 * mxCreate, so a command reads all its arguments before it holds anything else. */
#ifndef GATEWAY_ARRAYS_H
#define GATEWAY_ARRAYS_H

#include <mex.h>
#include <nfft3.h>
#include <stdbool.h>

typedef struct {
  bool single, is_complex;
} element;

static const element doubles = {false, false};

/* The bytes of a real number, and the library's last error, in that precision. */
size_t part_size(bool single);
const char *last_message(bool single);

/* Raises the error nfft3:`id`. */
__attribute__((format(printf, 2, 3))) _Noreturn void refuse(const char *id, const char *format,
                                                            ...);

/* Raises the library's last error in that precision, if the status is one. */
void refuse_error(nfft_status status, bool single);

/* The same, and shows a warning. The user may have turned that into an error too. */
void pass_on(nfft_status status, bool single);

/* The reading functions take the argument's name, for their refusals. */
double read_number(const mxArray *array, const char *name);
NFFT_INT read_count(const mxArray *array, const char *name);
int read_int(const mxArray *array, const char *name); /* a count too */
const char *read_text(const mxArray *array, const char *name);

/* All its numbers, with real and imaginary parts side by side. They may be the array's own. */
const void *read_elements(const mxArray *array, const char *name, element type);

enum {
  MAX_AXES = 32
};

/* The finite rows of a matrix, one after another; with `reversed`, each from its last column. */
typedef struct {
  NFFT_INT count;
  int d;
  const void *x;
} points;
points read_points(const mxArray *array, const char *name, bool single, bool reversed);

/* A count for each of the nodes' columns, last first: MATLAB's first axis is C's last. */
typedef struct {
  int d;
  NFFT_INT N[MAX_AXES];
} sizes;
sizes read_sizes(const mxArray *array, points x);

/* A new matrix. Fill `data` as read_elements would give it, then call finish_result. */
typedef struct {
  mxArray *array;
  void *data;
  element type;
} result;
result begin_result(NFFT_INT rows, NFFT_INT columns, element type);
mxArray *finish_result(result r);

#endif
