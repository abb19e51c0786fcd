/* Blocks of binary numbers, of any type, byte order and layout.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_BINARY_H
#define COMMAND_BINARY_H

#include "array.h"
#include "formats/input.h"
#include "output.h"

struct encoding {
  char kind;   /* 'b' Boolean, 'i' signed, 'u' unsigned, 'f' floating, 'c' complex */
  size_t size; /* of an element, in bytes */
  bool big_endian;
  bool column_major;
};

bool host_is_big_endian(void);
bool encoding_is_known(const struct encoding *encoding);

/* Reads the rest of a file, which must hold exactly this shape. */
struct array binary_read(struct input *input, const struct shape *shape,
                         const struct encoding *encoding);

/* Writes an array as 'f' or 'c', in little-endian float or double. */
void binary_write(const struct output *output, const struct array *array,
                  const struct encoding *encoding);

#endif
