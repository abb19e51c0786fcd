/* A sans-serif font of pen strokes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_GLYPHS_H
#define COMMAND_GLYPHS_H

/* A glyph starts at x = 0 on the baseline, and y points up. Capitals reach 14,
 * small letters 10 and descenders -4. Its path is a run of commands:
 *
 *   M x y                     lift the pen and move it
 *   L x y                     a line
 *   Q cx cy x y               a quadratic Bezier curve
 *   A cx cy rx ry from to     a line to an elliptic arc, and the arc; in degrees
 *   O cx cy rx ry from to     the arc alone
 */
struct glyph {
  unsigned code; /* in Unicode */
  double width;
  const char *path;
};

enum {
  CAPITAL_HEIGHT = 14,
  COMBINING_HAT = 0x302
};

/* The question mark for a character that the font lacks. */
const struct glyph *glyph_of(unsigned code);

#endif
