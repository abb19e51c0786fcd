#include "arrays.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef MX_HAS_INTERLEAVED_COMPLEX /* before MATLAB R2018a and Octave 7 */
#define MX_HAS_INTERLEAVED_COMPLEX 0
#endif

static const double largest_count = 0x1p53;

void refuse(const char *id, const char *format, ...)
{
  char identifier[32], message[400];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  (void)snprintf(identifier, sizeof identifier, "nfft3:%s", id);
  mexErrMsgIdAndTxt(identifier, "%s", message);
  abort(); /* not reached */
}

const char *last_message(bool single)
{
  return single ? nfftf_last_error() : nfft_last_error();
}

void refuse_error(nfft_status status, bool single)
{
  static const char *const ids[] = {[-NFFT_ERROR_ARGUMENT] = "value",
                                    [-NFFT_ERROR_SIZE] = "limit",
                                    [-NFFT_ERROR_STATE] = "state",
                                    [-NFFT_ERROR_MEMORY] = "memory"};
  if (status < 0)
    refuse(ids[-status], "%s", last_message(single));
}

void pass_on(nfft_status status, bool single)
{
  refuse_error(status, single);
  if (status > 0)
    mexWarnMsgIdAndTxt(status == NFFT_WARNING_ACCURACY ? "nfft3:accuracy" : "nfft3:convergence",
                       "%s", last_message(single));
}

size_t part_size(bool single)
{
  return single ? sizeof(float) : sizeof(double);
}

/* `rows` numbers, `step` apart in `to` and `stride` apart in `from`. */
static inline void copy_parts(bool single, size_t rows, void *to, size_t step, const void *from,
                              size_t stride)
{
  if (single)
    for (size_t i = 0; i < rows; i++)
      ((float *)to)[i * step] = ((const float *)from)[i * stride];
  else
    for (size_t i = 0; i < rows; i++)
      ((double *)to)[i * step] = ((const double *)from)[i * stride];
}

/* All of an interleaved array, and the real parts of a split one. */
static void *data_of(const mxArray *array)
{
#if MX_HAS_INTERLEAVED_COMPLEX
#ifdef NFFT_FOR_OCTAVE /* in 7.3, mxGetComplexSingles refuses them */
  if (mxIsSingle(array))
    return mxGetData(array);
#endif
  if (mxIsComplex(array))
    return mxIsSingle(array) ? (void *)mxGetComplexSingles(array)
                             : (void *)mxGetComplexDoubles(array);
  return mxIsSingle(array) ? (void *)mxGetSingles(array) : (void *)mxGetDoubles(array);
#else
  return mxGetData(array);
#endif
}

static void check_type(const mxArray *array, const char *name, element type)
{
  if (mxIsSparse(array) || !(type.single ? mxIsSingle(array) : mxIsDouble(array)))
    refuse("type", "%s must be a full array of class %s, not %s%s", name,
           type.single ? "single" : "double", mxIsSparse(array) ? "sparse " : "",
           mxGetClassName(array));
  if (!type.is_complex && mxIsComplex(array))
    refuse("type", "%s must be real", name);
}

const void *read_elements(const mxArray *array, const char *name, element type)
{
  check_type(array, name, type);
  const size_t count = mxGetNumberOfElements(array), part = part_size(type.single);
  if (!count)
    return NULL;
  if (!type.is_complex || (MX_HAS_INTERLEAVED_COMPLEX && mxIsComplex(array)))
    return data_of(array);
  char *pairs = mxCalloc(2 * count, part);
  copy_parts(type.single, count, pairs, 2, data_of(array), 1);
#if !MX_HAS_INTERLEAVED_COMPLEX
  if (mxIsComplex(array))
    copy_parts(type.single, count, pairs + part, 2, mxGetImagData(array), 1);
#endif
  return pairs;
}

double read_number(const mxArray *array, const char *name)
{
  if (!(mxIsNumeric(array) || mxIsLogical(array)) || mxIsComplex(array) || mxIsSparse(array))
    refuse("type", "%s must be a real number", name);
  if (mxGetNumberOfElements(array) != 1)
    refuse("shape", "%s must be one number", name);
  return mxGetScalar(array);
}

static NFFT_INT as_count(double value, const char *name)
{
  if (!(value >= 0) || value != floor(value))
    refuse("value", "%s must be whole and not negative, but is %g", name, value);
  if (value > fmin(largest_count, (double)PTRDIFF_MAX))
    refuse("limit", "%s = %g is too large", name, value);
  return (NFFT_INT)value;
}

NFFT_INT read_count(const mxArray *array, const char *name)
{
  return as_count(read_number(array, name), name);
}

int read_int(const mxArray *array, const char *name)
{
  const NFFT_INT count = read_count(array, name);
  if (count > INT_MAX)
    refuse("limit", "%s = %td is too large", name, count);
  return (int)count;
}

const char *read_text(const mxArray *array, const char *name)
{
  if (!mxIsChar(array) || mxGetM(array) > 1)
    refuse("type", "%s must be a row of characters", name);
  const size_t room = 4 * mxGetNumberOfElements(array) + 1; /* for UTF-8 */
  char *text = mxCalloc(room, 1);
  (void)mxGetString(array, text, (mwSize)room);
  return text;
}

sizes read_sizes(const mxArray *array, points x)
{
  const double *values = read_elements(array, "N", doubles);
  if (mxGetNumberOfElements(array) != (size_t)x.d)
    refuse("shape", "x has %d columns, but N has %zu sizes", x.d,
           (size_t)mxGetNumberOfElements(array));
  sizes s = {.d = x.d};
  for (int t = 0; t < x.d; t++)
    s.N[x.d - 1 - t] = as_count(values[t], "N");
  return s;
}

/* One pass over memory, in blocks that stay in the cache while each column visits them. */
points read_points(const mxArray *array, const char *name, bool single, bool reversed)
{
  const char *columns = read_elements(array, name, (element){single, false});
  const size_t M = mxGetM(array), d = mxGetN(array), part = part_size(single), block = 512;
  if (mxGetNumberOfDimensions(array) != 2 || d < 1 || d > MAX_AXES)
    refuse("shape", "%s must be a matrix of 1 to %d columns", name, MAX_AXES);
  char *rows = d > 1 && M ? mxMalloc(M * d * part) : NULL;
  for (size_t j = 0; j < M; j += block)
    for (size_t t = 0; t < d; t++) {
      const char *from = columns + (t * M + j) * part;
      const size_t count = M - j < block ? M - j : block;
      for (size_t i = 0; i < count; i++) {
        const double value = single ? ((const float *)from)[i] : ((const double *)from)[i];
        if (!isfinite(value))
          refuse("value", "%s(%zu, %zu) is %s", name, j + i + 1, t + 1,
                 isnan(value) ? "NaN" : "infinite");
      }
      if (rows)
        copy_parts(single, count, rows + (j * d + (reversed ? d - 1 - t : t)) * part, d, from, 1);
    }
  return (points){(NFFT_INT)M, (int)d, rows ? rows : columns};
}

#ifdef NFFT_FOR_OCTAVE
static mxArray *call_builtin(const char *name, int count, mxArray **arguments)
{
  mxArray *all[4] = {mxCreateString(name)}, *made = NULL;
  memcpy(all + 1, arguments, (size_t)count * sizeof(mxArray *));
  if (mexCallMATLABWithTrap(1, &made, count + 1, all, "builtin") || !made)
    refuse("memory", "no memory for the result");
  return made;
}

/* Octave makes an interleaved complex array itself. One from mxCreateNumericMatrix would be copied
 * on its way out, and in Octave 7.3 has only half the memory that it needs. The imaginary 1 keeps
 * the array complex until it is filled. */
static mxArray *new_interleaved(size_t rows, size_t columns, bool single)
{
  mxArray *one = mxCreateDoubleScalar(1);
  if (single)
    one = call_builtin("single", 1, &one);
  return call_builtin("resize", 3,
                      (mxArray *[]){call_builtin("complex", 2, (mxArray *[]){one, one}),
                                    mxCreateDoubleScalar((double)rows),
                                    mxCreateDoubleScalar((double)columns)});
}
#endif

static mxArray *new_matrix(size_t rows, size_t columns, element type)
{
#ifdef NFFT_FOR_OCTAVE
  if (MX_HAS_INTERLEAVED_COMPLEX && type.is_complex && rows && columns)
    return new_interleaved(rows, columns, type.single);
#endif
  return mxCreateNumericMatrix((mwSize)rows, (mwSize)columns,
                               type.single ? mxSINGLE_CLASS : mxDOUBLE_CLASS,
                               type.is_complex && rows && columns ? mxCOMPLEX : mxREAL);
}

result begin_result(NFFT_INT rows, NFFT_INT columns, element type)
{
  if ((double)rows * (double)columns > fmin(0x1p48, (double)PTRDIFF_MAX / 16))
    refuse("limit", "a result of %td x %td numbers is too large", rows, columns);
  result r = {new_matrix((size_t)rows, (size_t)columns, type), NULL, type};
  if (rows && columns)
    r.data = type.is_complex && !MX_HAS_INTERLEAVED_COMPLEX
                 ? mxMalloc(2 * (size_t)(rows * columns) * part_size(type.single))
                 : data_of(r.array);
  return r;
}

mxArray *finish_result(result r)
{
#if !MX_HAS_INTERLEAVED_COMPLEX
  if (r.type.is_complex && r.data) {
    const size_t count = mxGetNumberOfElements(r.array);
    copy_parts(r.type.single, count, mxGetData(r.array), 1, r.data, 2);
    copy_parts(r.type.single, count, mxGetImagData(r.array), 1,
               (char *)r.data + part_size(r.type.single), 2);
    mxFree(r.data);
  }
#endif
  return r.array;
}
