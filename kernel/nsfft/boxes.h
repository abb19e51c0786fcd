/* The transform on the cross as a sum of NFFTs.
 *
 * The blocks of a few levels along one axis lie in one centred box, with zeros around them.
 * Unlike the blocks themselves, which the thesis transforms, a box needs no twiddle factors, and
 * the nodes are visited less often. */
#ifndef NSFFT_BOXES_H
#define NSFFT_BOXES_H

#include "nfft/method.h"

/* The problem's N is the cross's bandwidth. */
method_maker X(make_boxes);

#endif
