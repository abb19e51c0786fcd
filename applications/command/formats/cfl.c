/* BART's files, as section 3.1 of its README describes them: NAME.hdr lists the
 * dimensions, and NAME.cfl holds little-endian complex floats, first index fastest.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "formats/binary.h"
#include "formats/formats.h"
#include "formats/lines.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
  BART_RANK = 16,
  MAX_HEADER_LINES = 1000
};

static const struct encoding encoding = {.kind = 'c', .size = 8, .column_major = true};

/* One file of the pair, in the case of letters that `path` has. */
static char *sibling(const char *path, const char *lower, const char *upper)
{
  const size_t stem = strlen(path) - strlen(lower);
  return join(path, stem, isupper((unsigned char)path[stem]) ? upper : lower);
}

static struct shape parse_dimensions(const struct lines *lines, const char *at)
{
  struct shape shape = {0};
  for (at += strspn(at, BLANKS); *at; at += strspn(at, BLANKS)) {
    char *end = NULL;
    const size_t length = strtoul(at, &end, 10);
    if (!isdigit((unsigned char)*at) || length == 0)
      fail("%s:%zu: expected a positive dimension at '%.20s'", lines->input.name, lines->number,
           at);
    shape_append(&shape, length, lines->input.name);
    at = end;
  }
  /* BART pads every shape with ones. */
  while (shape.rank > 1 && shape.length[shape.rank - 1] == 1)
    shape.rank--;
  return shape;
}

static struct shape read_header(const char *path)
{
  static const char keyword[] = "# Dimensions";
  struct lines *lines = lines_open(path);
  struct shape shape = {0};
  bool announced = false;
  for (const char *line; lines->number < MAX_HEADER_LINES && (line = lines_next(lines));) {
    if (announced && !shape.rank)
      shape = parse_dimensions(lines, line);
    else if (!strncmp(line, keyword, sizeof keyword - 1))
      announced = true;
    else if (!strcmp(line, "# Data"))
      fail("%s:%zu: a header that points to another data file is not supported", path,
           lines->number);
  }
  if (!shape.rank)
    fail("%s: not a BART header: it needs a line '%s', then the dimensions", path, keyword);
  lines_close(lines);
  return shape;
}

struct array cfl_read(const char *path)
{
  char *header_path = sibling(path, "hdr", "HDR"), *data_path = sibling(path, "cfl", "CFL");
  struct input input = input_open(data_path);
  const struct shape shape = read_header(header_path);
  struct array array = binary_read(&input, &shape, &encoding);
  input_close(&input);
  array.name = path;
  free(header_path);
  free(data_path);
  return array;
}

void cfl_write(const char *path, const struct array *array)
{
  if (array->shape.rank > BART_RANK)
    fail("%s: shape %s has more than BART's %d axes", path, shape_label(&array->shape).text,
         BART_RANK);
  char *header_path = sibling(path, "hdr", "HDR"), *data_path = sibling(path, "cfl", "CFL");
  const struct output data = output_open(data_path);
  binary_write(&data, array, &encoding);
  output_close(&data);

  const struct output header = output_open(header_path);
  output_print(&header, "# Dimensions\n");
  for (int t = 0; t < BART_RANK; t++)
    output_print(&header, "%zu ", t < array->shape.rank ? array->shape.length[t] : 1);
  output_print(&header, "\n");
  output_close(&header);
  free(header_path);
  free(data_path);
}
