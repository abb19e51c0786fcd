/* The fit of one sinusoid to a series. */
#ifndef PERIODOGRAM_WAVE_H
#define PERIODOGRAM_WAVE_H

#include "series.h"

/* With z = exp(2 pi i turns): the sums of w z, of w y z and of w z^2. */
typedef struct {
  cplx plain, data, doubled;
} wave_sums;

/* y = constant + cosine cos + sine sin */
typedef struct {
  double power, constant, cosine, sine;
  double doubt; /* a bound on the power's error */
} wave;

/* `noise` is the sums' error. */
wave fit_wave(wave_sums sums, double noise);

/* By the direct formula. */
wave wave_at(const weighted_series *s, long double frequency);

#endif
