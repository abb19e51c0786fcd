/* What the opaque plan of mri_inh holds. */
#ifndef MRI_PLAN_H
#define MRI_PLAN_H

#include "plan/plan.h"

struct MODULE(mri, inh_state) {
  plan_state *state;
};

#endif
