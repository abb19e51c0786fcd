/* A node's taps, as polynomials in its offset.
 *
 * A node at grid position c + (w-1)/2 + z, with |z| <= 1/2, weighs the grid
 * points c, ..., c + w - 1. Tap i is even_i(z^2) + z odd_i(z^2), and by the
 * window's symmetry tap w - 1 - i is even_i(z^2) - z odd_i(z^2). */
#ifndef WINDOW_TAPS_H
#define WINDOW_TAPS_H

#include "base/memory.h"
#include "window/window.h"

typedef struct {
  int width;
  nfft_window_source kind;
  int pairs;               /* the terms of each of the two polynomials */
  const real *coefficient; /* [i < (width+1)/2][pairs, highest first][even, odd] */
  bool antisymmetric;      /* the second half of the taps must be negated */
  /* For the other kinds: see sources.h. */
  const window *phi;
  const real *table;
  NFFT_INT density;
} tap_source;

/* Fits the taps so closely that they add little to the window's own error. */
void X(taps_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality);

/* The same for the taps' derivatives by z. The lowered window only. */
void X(slopes_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality);

#endif
