/* The lines of a text file, whatever its encoding and line ends.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/lines.h"

#include "allocate.h"
#include "report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
  MAX_LINE_MIB = 64
};

static void refill(struct lines *lines)
{
  lines->at = 0;
  lines->end = input_read(&lines->input, lines->chunk, sizeof lines->chunk);
}

static bool starts_with(const struct lines *lines, const char *bytes, size_t count)
{
  return lines->end >= count && !memcmp(lines->chunk, bytes, count);
}

static void detect_encoding(struct lines *lines)
{
  const unsigned char *start = lines->chunk;
  lines->unit = 1;
  if (starts_with(lines, "\x93NUMPY", 6))
    fail("%s: is a .npy file, which is read only under a name that ends in .npy",
         lines->input.name);
  if (starts_with(lines, "\xff\xfe\0\0", 4) || starts_with(lines, "\0\0\xfe\xff", 4))
    lines->unit = 4;
  else if (starts_with(lines, "\xff\xfe", 2) || starts_with(lines, "\xfe\xff", 2) ||
           /* Without a mark, two ASCII characters in UTF-16 have every other byte zero. */
           (lines->end >= 4 && !start[0] != !start[1] && !start[0] == !start[2] &&
            !start[1] == !start[3]))
    lines->unit = 2;
  lines->big_endian = start[0] == 0 || start[0] == 0xfe;
}

struct lines *lines_open(const char *path)
{
  struct lines *lines = allocate(1, sizeof *lines, path);
  lines->input = input_open(path);
  refill(lines);
  detect_encoding(lines);
  return lines;
}

static bool next_unit(struct lines *lines, unsigned long *code)
{
  if (lines->at == lines->end)
    refill(lines);
  if (lines->at == lines->end)
    return false;
  if (lines->end - lines->at < lines->unit)
    fail("%s:%zu: cut short inside a UTF-%zu character", lines->input.name, lines->number + 1,
         8 * lines->unit);
  *code = 0;
  for (size_t i = 0; i < lines->unit; i++)
    *code = *code << 8 | lines->chunk[lines->at + (lines->big_endian ? i : lines->unit - 1 - i)];
  lines->at += lines->unit;
  return true;
}

static void put(struct lines *lines, unsigned long byte)
{
  if (lines->length == lines->capacity)
    lines->text = reserve(lines->text, &lines->capacity, lines->length + 1, 1, lines->input.name);
  lines->text[lines->length++] = (char)byte;
}

static void put_character(struct lines *lines, unsigned long code)
{
  if (code < 0x80) {
    put(lines, code);
    return;
  }
  if (code > 0xffff || (code >= 0xd800 && code < 0xe000))
    code = 0xfffd; /* such characters stand in titles at most */
  if (code < 0x800) {
    put(lines, 0xc0 | code >> 6);
  } else {
    put(lines, 0xe0 | code >> 12);
    put(lines, 0x80 | (code >> 6 & 63));
  }
  put(lines, 0x80 | (code & 63));
}

static bool is_utf8(const char *text)
{
  int owed = 0;
  for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
    if ((*at >> 6 == 2) != (owed > 0))
      return false;
    owed = owed ? owed - 1 : (*at >= 0xc0) + (*at >= 0xe0) + (*at >= 0xf0);
  }
  return owed == 0;
}

static void convert_latin1(struct lines *lines)
{
  char *bytes = join(lines->text, lines->length - 1, "");
  lines->length = 0;
  for (const char *at = bytes; *at; at++)
    put_character(lines, (unsigned char)*at);
  put(lines, '\0');
  free(bytes);
}

/* Drops byte-order marks, which joined files have on any line, and turns the
 * typographic minus and the full-width forms into ASCII. So too a no-break space, unless it may
 * separate thousands. */
static void simplify(char *text)
{
  char *to = text;
  for (const unsigned char *from = (unsigned char *)text; *from;) {
    unsigned code = 0;
    if (from[0] >> 4 == 0xe && from[1] >> 6 == 2 && from[2] >> 6 == 2)
      code = (from[0] & 15U) << 12 | (from[1] & 63U) << 6 | (from[2] & 63U);
    const bool full_width = code >= 0xff01 && code <= 0xff5e;
    if (full_width || code == 0x2212) {
      *to++ = (char)(full_width ? code - 0xff01 + '!' : '-');
      from += 3;
    } else if (code == 0xfeff) {
      from += 3;
    } else if (from[0] == 0xc2 && from[1] == 0xa0 &&
               !(to > text && isdigit((unsigned char)to[-1]) && isdigit(from[2]))) {
      *to++ = ' ', from += 2;
    } else {
      *to++ = (char)*from++;
    }
  }
  *to = '\0';
}

char *lines_next(struct lines *lines)
{
  lines->length = 0;
  unsigned long code = 0;
  bool ended = false;
  while (!ended && next_unit(lines, &code)) {
    const bool completes_end = code == '\n' && lines->after_return;
    lines->after_return = code == '\r';
    if (completes_end || code == 0x1a) /* DOS ends a file with 0x1a */
      continue;
    if (code == 0)
      fail("%s:%zu: holds a zero byte, so it is not a text file", lines->input.name,
           lines->number + 1);
    if (lines->length > (size_t)MAX_LINE_MIB << 20)
      fail("%s:%zu: the line is longer than the limit of %d MiB", lines->input.name,
           lines->number + 1, MAX_LINE_MIB);
    ended = code == '\n' || code == '\r';
    if (!ended)
      (lines->unit == 1 ? put : put_character)(lines, code);
  }
  if (!ended && lines->length == 0)
    return NULL;
  put(lines, '\0');
  lines->number++;
  if (!is_utf8(lines->text))
    convert_latin1(lines);
  simplify(lines->text);
  return lines->text;
}

void lines_close(struct lines *lines)
{
  input_close(&lines->input);
  free(lines->text);
  free(lines);
}
