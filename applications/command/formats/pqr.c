/* PQR files, as PDB2PQR and APBS have them: ATOM and HETATM lines that end in x, y, z, a charge and
 * a radius. What stands before those varies from program to program.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/formats.h"

#include "allocate.h"
#include "formats/fields.h"
#include "formats/lines.h"
#include "report.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
  WORD_ROOM = 41
};

/* Copies the last word before *end, or nothing, and moves *end to its start. In fixed columns, a
 * negative number may touch the one before it. */
static void take_last_word(const char *line, const char **end, char word[WORD_ROOM])
{
  while (*end > line && strchr(BLANKS, (*end)[-1]))
    --*end;
  const char *start = *end;
  while (start > line && !strchr(BLANKS, start[-1]) &&
         !(start < *end && *start == '-' && isdigit((unsigned char)start[-1])))
    start--;
  const bool fits = *end - start < WORD_ROOM;
  (void)snprintf(word, WORD_ROOM, "%.*s%s", fits ? (int)(*end - start) : 20, start,
                 fits ? "" : "...");
  *end = start;
}

static void read_atom(const struct lines *lines, const char *line, double *row)
{
  static const char *const names[] = {"x", "y", "z", "the charge", "the radius"};
  const char *end = line + strlen(line);
  int decimals = 0;
  for (int i = 4; i >= 0; i--) {
    char word[WORD_ROOM];
    take_last_word(line, &end, word);
    if (i == 4 && strlen(word) <= 2 && isalpha((unsigned char)*word)) /* an added element */
      take_last_word(line, &end, word);
    struct number number;
    if (!parse_number(word, &number) || number.is_complex || !isfinite(number.real))
      fail("%s:%zu: %s, '%s', is not a finite number; an atom ends in x y z charge radius",
           lines->input.name, lines->number, names[i], word);
    decimals = 2 * decimals + (number.decimal_mark != 0);
    if (i < 4)
      row[i] = number.real;
  }
  /* On a line that is cut short, the residue's number would pass for x. */
  char residue[WORD_ROOM];
  take_last_word(line, &end, residue);
  if (!strpbrk(residue, "0123456789") || decimals == 0x1e) /* all but x have decimals */
    fail("%s:%zu: a number is missing; an atom ends in its residue's number, x y z charge radius",
         lines->input.name, lines->number);
}

struct array pqr_read(const char *path)
{
  struct lines *lines = lines_open(path);
  struct array atoms = {.name = lines->input.name};
  size_t count = 0, capacity = 0;
  bool ended = false;
  for (char *line; (line = lines_next(lines));) {
    line += strspn(line, BLANKS);
    ended |= !strncasecmp(line, "ENDMDL", 6);
    if (strncasecmp(line, "ATOM", 4) != 0 && strncasecmp(line, "HETATM", 6) != 0)
      continue;
    if (ended)
      fail("%s:%zu: a second model begins; give one at a time", atoms.name, lines->number);
    atoms.data = reserve(atoms.data, &capacity, 4 * ++count, sizeof(double), atoms.name);
    read_atom(lines, line, atoms.data + 4 * (count - 1));
  }
  if (!count)
    fail("%s: has no ATOM or HETATM line", atoms.name);
  lines_close(lines);
  atoms.shape = (struct shape){2, {count, 4}};
  return atoms;
}
