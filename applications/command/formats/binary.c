/* Blocks of binary numbers, of any type, byte order and layout.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/binary.h"

#include "report.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
  CHUNK = 1 << 16
};

/* Follows a file's elements through the row-major array. */
struct walk {
  int rank;
  size_t length[MAX_RANK], stride[MAX_RANK], index[MAX_RANK];
  size_t position;
};

static struct walk walk_start(const struct shape *shape, bool column_major)
{
  if (!column_major)
    return (struct walk){.rank = 1, .length = {shape_count(shape)}, .stride = {1}};
  struct walk walk = {.rank = shape->rank};
  size_t stride = 1;
  for (int t = shape->rank - 1; t >= 0; t--) {
    walk.length[t] = shape->length[t];
    walk.stride[t] = stride;
    stride *= shape->length[t];
  }
  return walk;
}

static void walk_step(struct walk *walk)
{
  for (int t = 0; t < walk->rank; t++) {
    walk->position += walk->stride[t];
    if (++walk->index[t] < walk->length[t])
      return;
    walk->position -= walk->length[t] * walk->stride[t];
    walk->index[t] = 0;
  }
}

bool host_is_big_endian(void)
{
  return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
}

static size_t parts_of(const struct encoding *encoding)
{
  return encoding->kind == 'c' ? 2 : 1;
}

bool encoding_is_known(const struct encoding *encoding)
{
  const size_t size = encoding->size;
  switch (encoding->kind) {
  case 'b':
    return size == 1;
  case 'i':
  case 'u':
    return size == 1 || size == 2 || size == 4 || size == 8;
  case 'f':
    return size == 2 || size == 4 || size == 8 || size == sizeof(long double);
  case 'c':
    return size == 8 || size == 16 || size == 2 * sizeof(long double);
  default:
    return false;
  }
}

/* One real number, in the host's byte order. */
union scalar {
  unsigned char bytes[sizeof(long double)];
  int8_t i1;
  int16_t i2;
  int32_t i4;
  int64_t i8;
  uint8_t u1;
  uint16_t u2;
  uint32_t u4;
  uint64_t u8;
  float f4;
  double f8;
  long double widest;
};

static void copy_bytes(unsigned char *to, const unsigned char *from, size_t size, bool big_endian)
{
  if (big_endian == host_is_big_endian())
    memcpy(to, from, size);
  else
    for (size_t i = 0; i < size; i++)
      to[i] = from[size - 1 - i];
}

/* IEEE 754 binary16: a sign, 5 bits of exponent with bias 15, 10 bits of fraction. */
static double half_to_double(unsigned bits)
{
  const int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
  double magnitude = exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
  if (exponent == 31)
    magnitude = fraction ? NAN : INFINITY;
  return bits >> 15 ? -magnitude : magnitude;
}

static double decode(const union scalar *number, char kind, size_t size)
{
  if (kind == 'b')
    return number->u1 != 0;
  const bool is_signed = kind == 'i', is_float = kind == 'f' || kind == 'c';
  switch (size) {
  case 1:
    return is_signed ? (double)number->i1 : (double)number->u1;
  case 2:
    if (is_float)
      return half_to_double(number->u2);
    return is_signed ? (double)number->i2 : (double)number->u2;
  case 4:
    if (is_float)
      return number->f4;
    return is_signed ? (double)number->i4 : (double)number->u4;
  case 8:
    if (is_float)
      return number->f8;
    return is_signed ? (double)number->i8 : (double)number->u8;
  default:
    return (double)number->widest;
  }
}

_Noreturn static void wrong_length(const struct input *input, const struct shape *shape,
                                   double needed, double found)
{
  fail("%s: %s: shape %s needs %.0f bytes of data, and it has %.0f", input->name,
       found < needed ? "cut short" : "too long", shape_label(shape).text, needed, found);
}

struct array binary_read(struct input *input, const struct shape *shape,
                         const struct encoding *encoding)
{
  const size_t count = shape_count(shape), parts = parts_of(encoding);
  const size_t size = encoding->size / parts;
  const double start = input->consumed, needed = (double)count * (double)encoding->size;
  if (count == 0)
    fail("%s: holds no numbers: its shape is %s", input->name, shape_label(shape).text);
  if (input->size >= 0 && input->size - start != needed)
    wrong_length(input, shape, needed, input->size - start);

  const struct array array = array_create(input->name, shape, parts == 2);
  struct walk walk = walk_start(shape, encoding->column_major);
  unsigned char chunk[CHUNK];
  const size_t most = CHUNK / (2 * sizeof(union scalar)) * encoding->size;
  for (size_t left = count * encoding->size; left > 0;) {
    const size_t bytes = left < most ? left : most;
    if (input_read(input, chunk, bytes) != bytes)
      wrong_length(input, shape, needed, input->consumed - start);
    for (size_t at = 0; at < bytes; walk_step(&walk))
      for (size_t part = 0; part < parts; part++, at += size) {
        union scalar number = {{0}};
        copy_bytes(number.bytes, chunk + at, size, encoding->big_endian);
        array.data[walk.position * parts + part] = decode(&number, encoding->kind, size);
      }
    left -= bytes;
  }
  return array;
}

void binary_write(const struct output *output, const struct array *array,
                  const struct encoding *encoding)
{
  const size_t count = shape_count(&array->shape), parts = parts_of(encoding);
  const size_t size = encoding->size / parts, stored = array_parts(array);
  struct walk walk = walk_start(&array->shape, encoding->column_major);
  unsigned char chunk[CHUNK];
  size_t used = 0;
  for (size_t i = 0; i < count; i++, walk_step(&walk)) {
    for (size_t part = 0; part < parts; part++, used += size) {
      const double value = part < stored ? array->data[walk.position * stored + part] : 0;
      union scalar number = {.f8 = value};
      if (size == sizeof(float)) {
        if (fabs(value) > FLT_MAX)
          fail("%s: index %s: %g is too large for this format's single precision", output->name,
               index_label(&array->shape, walk.position).text, value);
        number.f4 = (float)value;
      }
      copy_bytes(chunk + used, number.bytes, size, false);
    }
    if (used == CHUNK || i == count - 1) {
      progress("writing", output->name, (double)i / (double)count);
      output_write(output, chunk, used);
      used = 0;
    }
  }
}
