/* Large arrays, touched or cleared by a team. */
#ifndef BASE_PAGES_H
#define BASE_PAGES_H

#include "base/precision.h"

/* Has a team touch each page of an arena's block, whose contents are lost. For arrays that all its
 * workers are about to write all over: they would meet at each page, and wait for one another. */
void X(touch_pages)(void *block, size_t bytes, int threads);

/* For real or complex numbers. */
void X(clear)(void *array, size_t bytes, int threads);

#endif
