/* Text on a canvas.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/text.h"

#include "picture/glyphs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In the font's units. */
static const double letter_gap = 3.2, stroke_weight = 1.5;
static const double script_scale = 0.7, subscript_rise = -3.5, superscript_rise = 7;

enum {
  CURVE_STEPS = 32
};

struct pen {
  struct canvas *canvas; /* NULL to measure only */
  struct point origin;   /* of the text, on the canvas */
  struct point right;    /* one unit along the text, on the canvas */
  struct point glyph;    /* the glyph's origin within the text */
  double scale;          /* of the glyph */
  struct point at;       /* within the glyph */
};

static struct point on_canvas(const struct pen *pen, struct point p)
{
  const double x = pen->glyph.x + pen->scale * p.x, y = pen->glyph.y + pen->scale * p.y;
  return (struct point){pen->origin.x + x * pen->right.x + y * pen->right.y,
                        pen->origin.y + x * pen->right.y - y * pen->right.x};
}

static void line_to(struct pen *pen, struct point to)
{
  /* Scripts are thinned less than they are shrunk, or they would look pale. */
  const double thickness = stroke_weight * sqrt(pen->scale) * hypot(pen->right.x, pen->right.y);
  canvas_stroke(pen->canvas, on_canvas(pen, pen->at), on_canvas(pen, to), thickness);
  pen->at = to;
}

static void curve_to(struct pen *pen, struct point control, struct point to)
{
  const struct point from = pen->at;
  for (int step = 1; step <= CURVE_STEPS; step++) {
    const double t = (double)step / CURVE_STEPS, s = 1 - t;
    line_to(pen, (struct point){s * s * from.x + 2 * s * t * control.x + t * t * to.x,
                                s * s * from.y + 2 * s * t * control.y + t * t * to.y});
  }
}

static void arc(struct pen *pen, const struct point pairs[3], bool joined)
{
  const struct point centre = pairs[0], radius = pairs[1];
  const double from = pairs[2].x, to = pairs[2].y;
  for (int step = 0; step <= CURVE_STEPS; step++) {
    const double angle = (from + (to - from) * step / CURVE_STEPS) * M_PI / 180;
    const struct point p = {centre.x + radius.x * cos(angle), centre.y + radius.y * sin(angle)};
    if (step == 0 && !joined)
      pen->at = p;
    line_to(pen, p);
  }
}

static void follow(struct pen *pen, const char *path)
{
  while (*path) {
    const char command = *path++;
    struct point pairs[3] = {{0, 0}};
    for (int i = 0; i < 3; i++) {
      char *end = NULL;
      pairs[i].x = strtod(path, &end); /* reads nothing at the next command */
      pairs[i].y = strtod(end, &end);
      path = end;
    }
    path += strspn(path, " ");
    if (command == 'M')
      pen->at = pairs[0];
    else if (command == 'L')
      line_to(pen, pairs[0]);
    else if (command == 'Q')
      curve_to(pen, pairs[0], pairs[1]);
    else
      arc(pen, pairs, command == 'A');
  }
}

static unsigned next_character(const char **text)
{
  unsigned code = (unsigned char)*(*text)++;
  if (code >= 0xc0)
    for (code &= code >= 0xe0 ? 15 : 31; (**text & 0xc0) == 0x80; ++*text)
      code = code << 6 | ((unsigned char)**text & 63);
  return code;
}

/* Returns the text's width in the font's units. */
static double typeset(struct pen pen, const char *text)
{
  double x = 0, rise = 0;
  const struct glyph *last = glyph_of(' ');
  while (*text) {
    const bool plain = *text == '\\' && text[1];
    text += plain;
    const unsigned code = next_character(&text);
    if (!plain && (code == '_' || code == '^') && *text == '{') {
      rise = code == '_' ? subscript_rise : superscript_rise;
      x -= letter_gap / 4;
      text++;
      continue;
    }
    if (!plain && code == '}') {
      rise = 0;
      continue;
    }
    const struct glyph *glyph = glyph_of(code);
    pen.scale = rise == 0 ? 1 : script_scale;
    if (code == COMBINING_HAT) {
      pen.glyph = (struct point){pen.glyph.x + 0.6 * last->width, CAPITAL_HEIGHT + 3};
    } else {
      pen.glyph = (struct point){x, rise};
      x += pen.scale * (glyph->width + letter_gap);
    }
    if (pen.canvas)
      follow(&pen, glyph->path);
    last = glyph;
  }
  return fmax(x - letter_gap, 0);
}

void text_quote(char *to, size_t room, const char *text)
{
  size_t used = 0;
  for (const char *next = text; *text; text = next) {
    next_character(&next);
    const size_t marked = strchr("\\{}", *text) != NULL, length = (size_t)(next - text);
    if (used + marked + length >= room)
      break;
    to[used] = '\\';
    memcpy(to + used + marked, text, length);
    used += marked + length;
  }
  to[used] = 0;
}

double text_width(const char *text, double size)
{
  return typeset((struct pen){0}, text) * size / CAPITAL_HEIGHT;
}

void text_stroke(struct canvas *canvas, struct point anchor, struct text_style style,
                 const char *text)
{
  const double unit = style.size / CAPITAL_HEIGHT;
  const double back = style.align * text_width(text, style.size), down = style.size / 2;
  struct pen pen = {canvas, {anchor.x - back, anchor.y + down}, .right = {unit, 0}};
  if (style.upward)
    pen = (struct pen){canvas, {anchor.x + down, anchor.y + back}, .right = {0, -unit}};
  typeset(pen, text);
}
