/* Text on a canvas.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_TEXT_H
#define COMMAND_TEXT_H

#include "picture/canvas.h"

#include <stdbool.h>
#include <stddef.h>

/* Text is UTF-8, in which _{...} is a subscript and ^{...} a superscript. A backslash
 * makes the next character plain. */
#define TEXT_TIMES "\u00d7"
#define TEXT_MINUS "\u2212"
#define TEXT_HAT "\u0302" /* over the letter before it */

struct text_style {
  double size;  /* the height of a capital, in pixels */
  double align; /* the fraction of the text that lies before its anchor */
  bool upward;
};

/* Copies as many whole characters as fit, so that they are all drawn as they stand. */
void text_quote(char *to, size_t room, const char *text);

double text_width(const char *text, double size);

/* Strokes text, for canvas_paint(). The anchor is at half a capital's height. */
void text_stroke(struct canvas *canvas, struct point anchor, struct text_style style,
                 const char *text);

#endif
