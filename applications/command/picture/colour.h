/* Colours, and the colour map.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_COLOUR_H
#define COMMAND_COLOUR_H

/* In sRGB. */
struct colour {
  unsigned char red, green, blue;
};

/* From near black at 0, through blue and green, to pale yellow at 1. Lightness
 * rises linearly, so that equal steps look equal, also in grey and to a
 * colour-blind reader. Beyond that range it stays at its ends. */
struct colour colour_map(double fraction);

#endif
