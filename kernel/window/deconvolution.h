/* The factors 1 / phi_hat(k/n) that undo the window. */
#ifndef WINDOW_DECONVOLUTION_H
#define WINDOW_DECONVOLUTION_H

#include "window/window.h"

/* Fills factor[k] for k = -floor(N/2), ..., floor(N/2). */
void X(deconvolution)(const window *phi, axis_size size, real *factor);

#endif
