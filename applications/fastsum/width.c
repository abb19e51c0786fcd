#include "width.h"

nfft_status create_with_width(nfft_plan **plan, int rank, const NFFT_INT *N, double sigma,
                              int width)
{
  const struct {
    nfft_option option;
    double value;
  } options[] = {{NFFT_OPTION_METHOD, NFFT_METHOD_GRIDDING},
                 {NFFT_OPTION_WINDOW, NFFT_WINDOW_LOWERED_BESSEL},
                 {NFFT_OPTION_OVERSAMPLING, sigma},
                 {NFFT_OPTION_WIDTH, width}};
  nfft_status status = nfft_create(plan, rank, N, 0.999);
  for (size_t i = 0; status >= 0 && i < sizeof options / sizeof *options; i++)
    status = nfft_set_option(*plan, options[i].option, options[i].value);
  return status;
}

/* The adjoint of one node is known, so a few nodes show the error at each frequency. */
static nfft_status measure_profile(double sigma, int width, double *error)
{
  enum {
    N = 2 * PROFILE_STEPS,
    M = 7
  };
  double x[M];
  cplx f[M][M] = {{{0}}};
  arena scratch = {0};
  cplx *f_hat = TAKE(&scratch, (NFFT_INT)M * N, cplx);
  if (!f_hat)
    return NFFT_ERROR_MEMORY;
  for (int j = 0; j < M; j++)
    x[j] = (float)((j + 0.3) / (M * sigma * N)), f[j][j].re = 1;
  nfft_plan *plan;
  nfft_status status = create_with_width(&plan, 1, &(NFFT_INT){N}, sigma, width);
  if (status >= 0 && (status = nfft_set_nodes(plan, M, x)) >= 0)
    status = nfft_execute_adjoint(plan, M, (const fftw_complex *)f, (fftw_complex *)f_hat);
  nfft_destroy(plan);
  for (int k = 0; status >= 0 && k <= PROFILE_STEPS; k++) {
    double sum = 0;
    for (int j = 0; j < M; j++) {
      const cplx got = f_hat[j * N + PROFILE_STEPS - k];
      const double angle = -2 * PI * k * x[j];
      sum += pow(hypot(got.re - cos(angle), got.im - sin(angle)), 2);
    }
    error[k] = larger(sqrt(sum / M), k ? error[k - 1] : DBL_MIN);
  }
  X(arena_free)(&scratch);
  return status;
}

/* Sums of |multiplier| for order 0, and times |frequency| for order 1: over all, and by the step of
 * the profile on each axis. */
typedef struct {
  double whole[2], by_step[2][PROFILE_STEPS + 1];
} spectrum_weights;

static spectrum_weights weigh_spectrum(int orders, int rank, const axis_layout *axis,
                                       const double *multiplier)
{
  spectrum_weights sums = {{0}, {{0}}};
  const axis_layout *last = axis + rank - 1;
  NFFT_INT rows = 1;
  for (int t = 0; t < rank - 1; t++)
    rows *= (NFFT_INT)axis[t].half + 1;
  for (NFFT_INT row = 0; row < rows; row++) {
    double across = 0, copies = 1, of_row[2] = {0};
    int step[MAX_RANK];
    NFFT_INT rest = row;
    for (int t = rank - 2; t >= 0; rest /= (NFFT_INT)axis[t--].half + 1) {
      const double k = (double)(rest % ((NFFT_INT)axis[t].half + 1));
      across += pow(2 * PI * k / axis[t].period, 2), copies *= k > 0 ? 2 : 1;
      step[t] = (int)ceil(k * PROFILE_STEPS / axis[t].half);
    }
    const double steps = PROFILE_STEPS / larger(last->half, 1), unit = 2 * PI / last->period;
    for (NFFT_INT k = 0; k <= (NFFT_INT)last->half; k++) {
      double size = fabs(*multiplier++) * copies * (k ? 2 : 1);
      const int at = (int)((double)k * steps + 0.9);
      of_row[0] += size, sums.by_step[0][at] += size;
      if (orders > 1) {
        size *= sqrt(across + unit * unit * (double)k * (double)k);
        of_row[1] += size, sums.by_step[1][at] += size;
      }
    }
    for (int order = 0; order < 2; order++) {
      sums.whole[order] += of_row[order];
      for (int t = 0; t < rank - 1; t++)
        sums.by_step[order][step[t]] += of_row[order];
    }
  }
  return sums;
}

/* The window's error at a pair is a share of F there. F is at most `peak`, and about K. */
static long double norm_of_patch(const survey *view, const level *coarse, const level *fine,
                                 int order, double peak)
{
  long double sum = 0;
  for (int b = (int)max_int(bin_of(view->counts, coarse->radius) - 1, 0); b < BINS; b++) {
    const long double size = larger(smaller(peak, size_around(view, order, b)),
                                    peak * smaller(1, fine->spot / view->end[b] / 2));
    sum += view->counts->pairs[b] * size * size;
  }
  return sqrtl(sum);
}

nfft_status choose_width(int *width, double *left, width_profiles *known, const survey *view,
                         const level *coarse, const level *fine, int rank, const axis_layout *axis,
                         const double *multiplier, double sigma)
{
  const spectrum_weights sums = weigh_spectrum(view->orders, rank, axis, multiplier);
  double allowed[2] = {INFINITY, INFINITY}, relative[2] = {0};
  for (int order = 0; order < view->orders; order++) {
    const long double norm = allowed_norm(view, order, fine->spot);
    allowed[order] = (double)(sums.whole[order] * norm /
                              norm_of_patch(view, coarse, fine, order, sums.whole[order]));
    relative[order] = (double)(norm / kernel_norm(view, order, 0));
  }

  /* The errors of the axes are added above, and those of the two transforms add as squares. */
  const double factor = sqrt(2);
  double least = INFINITY;
  for (int tried = 3; tried <= MAX_PATCH_WIDTH && least > 1; tried++) {
    double *error = known->error[sigma < 2][tried], excess[2] = {0};
    const nfft_status status = error[0] > 0 ? NFFT_OK : measure_profile(sigma, tried, error);
    if (status < 0)
      return status;
    for (int order = 0; order < view->orders; order++) {
      double sum = 0;
      for (int k = 0; k <= PROFILE_STEPS; k++)
        sum += sums.by_step[order][k] * error[k];
      excess[order] = sum > 0 ? factor * sum / allowed[order] : 0;
    }
    if (tried == 3 || fmax(excess[0], excess[1]) < least) {
      least = fmax(excess[0], excess[1]), *width = tried;
      *left = isinf(least) ? least : fmax(excess[0] * relative[0], excess[1] * relative[1]);
    }
  }
  return NFFT_OK;
}
