/* NumPy's .npy files, versions 1.0 to 3.0, as numpy.lib.format describes them: a
 * magic string, a version, a header's length, a Python dictionary, and the data.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "formats/binary.h"
#include "formats/formats.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char magic[] = "\x93NUMPY";

enum {
  MAGIC_LENGTH = sizeof magic - 1,
  MAX_HEADER = 1 << 20,
  ALIGNMENT = 64
};

struct parser {
  const char *name;
  const char *at;
};

static bool accept(struct parser *parser, const char *token)
{
  parser->at += strspn(parser->at, " \t\r\n");
  if (strncmp(parser->at, token, strlen(token)) != 0)
    return false;
  parser->at += strlen(token);
  return true;
}

_Noreturn static void expected(const struct parser *parser, const char *what)
{
  fail("%s: broken .npy header: expected %s at '%.20s'", parser->name, what, parser->at);
}

static void require(struct parser *parser, const char *token)
{
  if (!accept(parser, token))
    expected(parser, token);
}

/* After an item of a tuple or a dictionary, whose last comma is optional. */
static void end_item(struct parser *parser, const char *closing)
{
  if (!accept(parser, ",") && *parser->at != *closing)
    expected(parser, closing);
}

static void parse_string(struct parser *parser, char *text, size_t room)
{
  if (!accept(parser, "'") && !accept(parser, "\""))
    expected(parser, "a string");
  const char *end = strchr(parser->at, parser->at[-1]);
  if (!end || (size_t)(end - parser->at) >= room)
    expected(parser, "a short string");
  memcpy(text, parser->at, (size_t)(end - parser->at));
  text[end - parser->at] = '\0';
  parser->at = end + 1;
}

/* A type is a byte order, a kind and a size, like '<c16'. */
static void parse_type(struct parser *parser, struct encoding *encoding)
{
  if (accept(parser, "["))
    fail("%s: holds records with named fields; save a plain array of numbers", parser->name);
  char type[32] = "";
  parse_string(parser, type, sizeof type);
  const char *kind = type + (strspn(type, "<>|=") > 0);
  char *end = NULL;
  encoding->big_endian = *type == '>' || (*type != '<' && host_is_big_endian());
  encoding->kind = *kind;
  encoding->size = *kind ? strtoul(kind + 1, &end, 10) : 0;
  if (!end || *end || !encoding_is_known(encoding))
    fail("%s: the type '%s' is not a number that this machine can read", parser->name, type);
}

static void parse_shape(struct parser *parser, struct shape *shape)
{
  require(parser, "(");
  while (!accept(parser, ")")) {
    if (!isdigit((unsigned char)*parser->at))
      expected(parser, "a length");
    char *end = NULL;
    shape_append(shape, strtoul(parser->at, &end, 10), parser->name);
    parser->at = end + (*end == 'L'); /* Python 2's long integers */
    end_item(parser, ")");
  }
}

static void parse_header(struct parser *parser, struct shape *shape, struct encoding *encoding)
{
  bool has_type = false, has_order = false, has_shape = false;
  require(parser, "{");
  while (!accept(parser, "}")) {
    char key[32];
    parse_string(parser, key, sizeof key);
    require(parser, ":");
    if (!strcmp(key, "descr") && !has_type) {
      parse_type(parser, encoding);
      has_type = true;
    } else if (!strcmp(key, "fortran_order") && !has_order) {
      encoding->column_major = accept(parser, "True");
      if (!encoding->column_major && !accept(parser, "False"))
        expected(parser, "True or False");
      has_order = true;
    } else if (!strcmp(key, "shape") && !has_shape) {
      parse_shape(parser, shape);
      has_shape = true;
    } else {
      fail("%s: broken .npy header: the key '%s' is unknown or repeated", parser->name, key);
    }
    end_item(parser, "}");
  }
  if (!has_type || !has_order || !has_shape)
    fail("%s: broken .npy header: it needs descr, fortran_order and shape", parser->name);
}

static void read_header_bytes(struct input *input, void *bytes, size_t count)
{
  if (input_read(input, bytes, count) != count)
    fail("%s: cut short inside its header", input->name);
}

static size_t read_header_length(struct input *input)
{
  unsigned char start[MAGIC_LENGTH], version[2], bytes[4] = {0};
  if (input_read(input, start, sizeof start) != sizeof start ||
      memcmp(start, magic, sizeof start) != 0)
    fail("%s: not a .npy file: it does not start with \\x93NUMPY", input->name);
  read_header_bytes(input, version, sizeof version);
  if (version[0] < 1 || version[0] > 3 || version[1] != 0)
    fail("%s: .npy version %d.%d is not one of 1.0, 2.0 and 3.0", input->name, version[0],
         version[1]);
  read_header_bytes(input, bytes, version[0] == 1 ? 2 : 4);
  size_t length = 0;
  for (int i = 3; i >= 0; i--)
    length = length << 8 | bytes[i];
  if (length > MAX_HEADER)
    fail("%s: its header of %zu bytes is over the limit of %d", input->name, length, MAX_HEADER);
  return length;
}

struct array npy_read(const char *path)
{
  struct input input = input_open(path);
  const size_t length = read_header_length(&input);
  char *header = allocate(length + 1, 1, path);
  read_header_bytes(&input, header, length);
  struct shape shape = {0};
  struct encoding encoding = {0};
  parse_header(&(struct parser){path, header}, &shape, &encoding);
  free(header);
  const struct array array = binary_read(&input, &shape, &encoding);
  input_close(&input);
  return array;
}

void npy_write(const char *path, const struct array *array)
{
  enum {
    PREFIX = MAGIC_LENGTH + 4
  };
  const struct encoding encoding = {.kind = array->is_complex ? 'c' : 'f',
                                    .size = array_parts(array) * sizeof(double)};
  char header[sizeof(struct label) + 256];
  int used =
      snprintf(header, sizeof header, "{'descr': '<%c%zu', 'fortran_order': False, 'shape': (",
               encoding.kind, encoding.size);
  for (int t = 0; t < array->shape.rank; t++)
    used += snprintf(header + used, sizeof header - (size_t)used, "%s%zu", t ? ", " : "",
                     array->shape.length[t]);
  used += snprintf(header + used, sizeof header - (size_t)used, "%s), }",
                   array->shape.rank == 1 ? "," : "");
  while ((PREFIX + used + 1) % ALIGNMENT)
    header[used++] = ' ';
  header[used++] = '\n';

  const unsigned char version_and_length[] = {1, 0, (unsigned char)used,
                                              (unsigned char)(used >> 8)};
  const struct output output = output_open(path);
  output_write(&output, magic, MAGIC_LENGTH);
  output_write(&output, version_and_length, sizeof version_and_length);
  output_write(&output, header, (size_t)used);
  binary_write(&output, array, &encoding);
  output_close(&output);
}
