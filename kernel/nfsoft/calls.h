/* What the solver must know of nfsoft. */
#ifndef NFSOFT_CALLS_H
#define NFSOFT_CALLS_H

#include "base/precision.h"

/* The length of f_hat in a plan of any kind. It is N_total, except where that is nfsoft's degree.
 */
NFFT_INT X(unknowns_of)(const void *mv_plan);

#endif
