#include "patch.h"

#include "base/threads.h"

#include <stdlib.h>

/* One real vector, or two as the parts of a complex one. */
typedef struct {
  const patch *made;
  const patch_space *space;
  const columns *data;
  int column, width;
  int part, axis; /* of the results; of the patch, for a derivative */
} patch_pass;

static void gather_weights(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const patch_pass *pass = context;
  double *values = (double *)pass->space->values;
  for (int c = 0; c < pass->width; c++) {
    const double *weight = pass->data->weight + (pass->column + c) * pass->data->sources;
    for (NFFT_INT j = begin; j < end; j++)
      values[j * pass->width + c] = weight[pass->made->source[j]];
  }
}

static void add_results(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const patch_pass *pass = context;
  const columns *data = pass->data;
  const double *values = (const double *)pass->space->values + pass->made->offset * pass->width;
  for (int c = 0; c < pass->width; c++) {
    double *result = data->result +
                     ((pass->column + c) * data->parts + pass->part) * data->targets +
                     pass->made->first;
    for (NFFT_INT j = begin; j < end; j++)
      result[j] += values[j * pass->width + c];
  }
}

/* The frequencies of a row of modes on all axes but the last. */
static void frequencies_of_row(const patch *made, NFFT_INT row, NFFT_INT *k)
{
  for (int t = made->rank - 2; t >= 0; t--) {
    const NFFT_INT half = (NFFT_INT)made->axis[t].half;
    k[t] = row % (2 * half + 1) - half, row /= 2 * half + 1;
  }
}

/* By the multipliers in place for part 0; or from there by -2 pi i k / period. */
static void multiply_modes(const void *context, NFFT_INT begin, NFFT_INT end)
{
  const patch_pass *pass = context;
  const patch *made = pass->made;
  const int last = made->rank - 1;
  const NFFT_INT half = (NFFT_INT)made->axis[last].half, length = 2 * half + 1;
  for (NFFT_INT row = begin / length; row * length < end; row++) {
    NFFT_INT k[MAX_RANK], place = 0;
    frequencies_of_row(made, row, k);
    for (int t = 0; t < last; t++)
      place = (place + labs(k[t])) * ((NFFT_INT)made->axis[t + 1].half + 1);
    const NFFT_INT middle = row * length + half;
    const NFFT_INT from = max_int(begin - middle, -half), to = min_int(end - middle, half + 1);
    cplx *mode = pass->space->spectrum + middle;
    const double *multiplier = made->multiplier + place;
    if (pass->part) {
      const double unit = 2 * PI / made->axis[pass->axis].period;
      for (NFFT_INT i = from; i < to; i++) {
        const double factor = unit * (double)(pass->axis == last ? i : k[pass->axis]);
        pass->space->derivative[middle + i] = (cplx){factor * mode[i].im, -factor * mode[i].re};
      }
    } else if (made->odd)
      for (NFFT_INT i = from; i < to; i++)
        mode[i] = multiply(mode[i], (cplx){0, i < 0 ? -multiplier[-i] : multiplier[i]});
    else
      for (NFFT_INT i = from; i < to; i++)
        mode[i].re *= multiplier[labs(i)], mode[i].im *= multiplier[labs(i)];
  }
}

static nfft_status add_part(const patch_pass *pass)
{
  const patch *made = pass->made;
  const patch_space *space = pass->space;
  X(run_ranges)(space->threads, made->modes, multiply_modes, pass);
  const fftw_complex *modes =
      (const fftw_complex *)(pass->part ? space->derivative : space->spectrum);
  const nfft_status status = pass->width == 1
                                 ? nfft_execute_real(made->to, 1, modes, (double *)space->values)
                                 : nfft_execute(made->to, 1, modes, (fftw_complex *)space->values);
  if (status >= 0)
    X(run_ranges)(space->threads, made->targets, add_results, pass);
  return status;
}

nfft_status add_patch(const patch *made, const patch_space *space, const columns *data)
{
  nfft_status status = NFFT_OK;
  fftw_complex *modes = (fftw_complex *)space->spectrum;
  for (int column = 0; status >= 0 && column < data->count; column += 2) {
    patch_pass pass = {made, space, data, column, (int)min_int(2, data->count - column), 0, 0};
    X(run_ranges)(space->threads, made->sources, gather_weights, &pass);
    status = pass.width == 1
                 ? nfft_execute_adjoint_real(made->from, 1, (const double *)space->values, modes)
                 : nfft_execute_adjoint(made->from, 1, (const fftw_complex *)space->values, modes);
    if (status >= 0)
      status = add_part(&pass);
    for (; status >= 0 && data->parts > 1 && pass.axis < made->rank; pass.axis++) {
      pass.part = 1 + made->along[pass.axis];
      status = add_part(&pass);
    }
  }
  return status;
}
