/* A figure: a title over a row of panels and colour bars, added from left to right.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_FIGURE_H
#define COMMAND_FIGURE_H

#include "picture/axis.h"
#include "picture/canvas.h"

struct figure {
  struct canvas canvas;
  int panel_height; /* the most that a panel has, and that of a colour bar */
  int used;         /* the width so far */
};

struct panel {
  struct canvas *canvas;
  struct box box; /* inside the frame */
  struct axis horizontal, vertical;
};

/* How values become colours. */
struct colour_scale {
  struct axis axis;
  bool clipped_low, clipped_high; /* some values lie beyond that end */
};

/* Fails unless a picture can be saved there. */
void check_picture_output(const char *path);

struct figure figure_create(int panel_height);

/* Draws a frame with its ticks, labels and title, and leaves the inside to the caller. */
struct panel figure_add_panel(struct figure *figure, int width, int height,
                              const struct axis *horizontal, const struct axis *vertical,
                              const char *title);
void figure_add_colour_bar(struct figure *figure, const struct colour_scale *scale);

/* Adds a key above a panel, at its right. */
void panel_add_legend(const struct panel *panel, int count, const char *const *names,
                      const struct colour *colours);
struct point panel_point(const struct panel *panel, double horizontal, double vertical);

/* Frees the figure. The file appears at output_commit(). */
void figure_save(struct figure *figure, const char *title, const char *path);

#endif
