/* The cosine transform: the engine on mirrored axes (fft/cosine.h). */
#include "nfft/classic.h"
#include "nfft/planner.h"

#define OWN(name) MODULE(nfct, name)

static const plan_kind kind = {"nfct", BASIS_COSINE, SPECIAL_OPTIONS | OPTION_BIT(SIGN),
                               X(make_method), true};

#include "nfct/calls.h"
