/* A figure: a title over a row of panels and colour bars, added from left to right.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/figure.h"

#include "formats/formats.h"
#include "output.h"
#include "picture/text.h"
#include "report.h"

#include <math.h>

/* In pixels. Text stays legible when three panels are printed across a page. */
enum {
  MAX_WIDTH = 3600,
  TOP = 124,
  BOTTOM = 104,
  MARGIN = 30,
  TITLE_SIZE = 23,
  LABEL_SIZE = 20,
  TICK_SIZE = 17,
  LINE = 2,
  TICK = 9,
  GAP = 9,
  BAR_WIDTH = 26,
  KEY_LENGTH = 34
};

static const struct colour ink = {30, 30, 34};

void check_picture_output(const char *path)
{
  if (!has_extension(path, ".png"))
    fail("%s: a picture's name must end in .png", path);
  output_check(path);
}

struct figure figure_create(int panel_height)
{
  return (struct figure){canvas_create(MAX_WIDTH, TOP + panel_height + BOTTOM), panel_height, 0};
}

static void frame(struct canvas *canvas, struct box box)
{
  const struct box outer = {box.left - LINE, box.top - LINE, box.width + 2 * LINE,
                            box.height + 2 * LINE};
  canvas_fill(canvas, outer, ink);
  canvas_fill(canvas, box, (struct colour){255, 255, 255});
}

static double widest(const struct ticks *ticks)
{
  double width = 0;
  for (int i = 0; i < ticks->count; i++)
    width = fmax(width, text_width(ticks->text[i], TICK_SIZE));
  return width;
}

/* From a frame to the far side of its vertical axis's label. */
static int vertical_axis_width(const struct ticks *ticks)
{
  return TICK + GAP + (int)widest(ticks) + 2 * GAP + LABEL_SIZE;
}

static void draw_vertical_axis(struct canvas *canvas, struct box box, const struct axis *axis,
                               const struct ticks *ticks, bool at_right)
{
  const int edge = at_right ? box.left + box.width : box.left, outward = at_right ? 1 : -1;
  for (int i = 0; i < ticks->count; i++) {
    const int y = box.top + (int)lround(box.height * (1 - axis_fraction(axis, ticks->value[i])));
    canvas_fill(canvas, (struct box){at_right ? edge : edge - TICK, y - LINE / 2, TICK, LINE}, ink);
    text_stroke(canvas, (struct point){edge + outward * (TICK + GAP), y},
                (struct text_style){.size = TICK_SIZE, .align = !at_right}, ticks->text[i]);
  }
  const struct point anchor = {edge + outward * (vertical_axis_width(ticks) - LABEL_SIZE / 2.0),
                               box.top + box.height / 2.0};
  text_stroke(canvas, anchor, (struct text_style){LABEL_SIZE, 0.5, true}, ticks->label);
  canvas_paint(canvas, ink);
}

static void centred(struct canvas *canvas, double x, double y, double size, const char *text)
{
  text_stroke(canvas, (struct point){x, y}, (struct text_style){.size = size, .align = 0.5}, text);
  canvas_paint(canvas, ink);
}

static void draw_horizontal_axis(struct canvas *canvas, struct box box, const struct axis *axis)
{
  const struct ticks ticks = axis_ticks(axis, box.width, TICK_SIZE, true);
  const int edge = box.top + box.height, below = edge + TICK + GAP;
  for (int i = 0; i < ticks.count; i++) {
    const int x = box.left + (int)lround(box.width * axis_fraction(axis, ticks.value[i]));
    canvas_fill(canvas, (struct box){x - LINE / 2, edge, LINE, TICK}, ink);
    centred(canvas, x, below + TICK_SIZE / 2.0, TICK_SIZE, ticks.text[i]);
  }
  centred(canvas, box.left + box.width / 2.0, below + TICK_SIZE + 2 * GAP + LABEL_SIZE / 2.0,
          LABEL_SIZE, ticks.label);
}

static double heading_level(struct box box)
{
  return box.top - 2 * GAP - LABEL_SIZE / 2.0;
}

struct panel figure_add_panel(struct figure *figure, int width, int height,
                              const struct axis *horizontal, const struct axis *vertical,
                              const char *title)
{
  struct canvas *canvas = &figure->canvas;
  const struct ticks ticks = axis_ticks(vertical, height, TICK_SIZE, false);
  const struct box box = {figure->used + MARGIN + vertical_axis_width(&ticks),
                          TOP + (figure->panel_height - height) / 2, width, height};
  frame(canvas, box);
  draw_vertical_axis(canvas, box, vertical, &ticks, false);
  draw_horizontal_axis(canvas, box, horizontal);
  centred(canvas, box.left + width / 2.0, heading_level(box), LABEL_SIZE, title);
  figure->used = box.left + width + GAP;
  return (struct panel){canvas, box, *horizontal, *vertical};
}

/* A pointed end says that values go on beyond it. */
static void draw_tip(struct canvas *canvas, struct box bar, bool at_top)
{
  const int rows = BAR_WIDTH / 2 + LINE;
  for (int row = 0; row < rows; row++) {
    const int y = at_top ? bar.top - 1 - row : bar.top + bar.height + row;
    canvas_fill(canvas, (struct box){bar.left + row, y, bar.width - 2 * row, 1},
                colour_map(at_top));
  }
  const double base = at_top ? bar.top - 1 : bar.top + bar.height + 1;
  const struct point tip = {bar.left + bar.width / 2.0, base + (at_top ? 1 - rows : rows - 1)};
  canvas_stroke(canvas, (struct point){bar.left - 1, base}, tip, LINE);
  canvas_stroke(canvas, (struct point){bar.left + bar.width + 1, base}, tip, LINE);
  canvas_paint(canvas, ink);
}

void figure_add_colour_bar(struct figure *figure, const struct colour_scale *scale)
{
  struct canvas *canvas = &figure->canvas;
  const struct box bar = {figure->used + 2 * GAP, TOP, BAR_WIDTH, figure->panel_height};
  frame(canvas, bar);
  for (int row = 0; row < bar.height; row++)
    canvas_fill(canvas, (struct box){bar.left, bar.top + row, bar.width, 1},
                colour_map(1 - (row + 0.5) / bar.height));
  if (scale->clipped_high)
    draw_tip(canvas, bar, true);
  if (scale->clipped_low)
    draw_tip(canvas, bar, false);
  const struct ticks ticks = axis_ticks(&scale->axis, bar.height, TICK_SIZE, false);
  draw_vertical_axis(canvas, bar, &scale->axis, &ticks, true);
  figure->used = bar.left + bar.width + vertical_axis_width(&ticks) + 2 * GAP;
}

void panel_add_legend(const struct panel *panel, int count, const char *const *names,
                      const struct colour *colours)
{
  struct point at = {panel->box.left + panel->box.width, heading_level(panel->box)};
  for (int i = count - 1; i >= 0; i--) {
    text_stroke(panel->canvas, at, (struct text_style){.size = TICK_SIZE, .align = 1}, names[i]);
    canvas_paint(panel->canvas, ink);
    at.x -= text_width(names[i], TICK_SIZE) + 1.5 * GAP;
    canvas_stroke(panel->canvas, at, (struct point){at.x - KEY_LENGTH, at.y}, 2.5 * LINE);
    canvas_paint(panel->canvas, colours[i]);
    at.x -= KEY_LENGTH + MARGIN;
  }
}

struct point panel_point(const struct panel *panel, double horizontal, double vertical)
{
  const struct box box = panel->box;
  return (struct point){box.left + box.width * axis_fraction(&panel->horizontal, horizontal),
                        box.top + box.height * (1 - axis_fraction(&panel->vertical, vertical))};
}

void figure_save(struct figure *figure, const char *title, const char *path)
{
  const int width = (int)fmax(figure->used + MARGIN, text_width(title, TITLE_SIZE) + 2 * MARGIN);
  centred(&figure->canvas, width / 2.0, MARGIN + TITLE_SIZE / 2.0, TITLE_SIZE, title);
  canvas_save(&figure->canvas, width, path);
}
