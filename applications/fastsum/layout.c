#include "layout.h"

/* The bandwidth of F from a distance outwards. */
static double bandwidth_beyond(const survey *view, const level *coarse, const level *fine,
                               double distance)
{
  if (distance <= fine->radius)
    return fine->bandwidth;
  double bandwidth = coarse->bandwidth;
  const int last = bin_of(view->counts, smaller(coarse->radius, 2 * view->counts->diameter));
  for (int b = (int)min_int(bin_of(view->counts, distance), BINS - OCTAVE); b >= last; b--)
    bandwidth = larger(bandwidth, view->bandwidth[b]);
  return smaller(bandwidth, fine->bandwidth);
}

static axis_layout lay_out_axis(const survey *view, const level *coarse, const level *fine,
                                double difference)
{
  if (difference * fine->bandwidth < 1e-3 * view->tolerance)
    return (axis_layout){1, 0, 0, 0};

  const double period = difference + coarse->radius;
  const axis_layout plain = {period, coarse->radius, coarse->radius,
                             ceil(period * fine->bandwidth / (2 * PI))};
  if (coarse->radius <= difference)
    return plain;

  /* A taper of length m adds 2 taper / m to the bandwidth. This m gives the fewest modes, but is
   * not shorter than the level's own detail, which would make gradients noisy. */
  const double local = bandwidth_beyond(view, coarse, fine, difference), twice = 2 * fine->taper;
  double margin = smaller(twice / larger(fine->bandwidth - local, fine->bandwidth / 8),
                          sqrt(2 * difference * twice / larger(local, fine->bandwidth / 8)));
  margin = larger(margin, twice / fine->bandwidth);
  const double bandwidth = larger(fine->bandwidth, local + twice / margin);
  const axis_layout tapered = {2 * difference + margin, difference, difference + margin,
                               ceil((2 * difference + margin) * bandwidth / (2 * PI))};
  return plain.half <= tapered.half ? plain : tapered;
}

bool lay_out(patch_layout *layout, const survey *view, const level *coarse, const level *fine,
             int d, const double *difference)
{
  double corner = 0;
  layout->rank = 0, layout->modes = 1;
  for (int t = 0; t < d; t++) {
    const axis_layout axis = layout->axis[t] = lay_out_axis(view, coarse, fine, difference[t]);
    layout->rank += axis.half > 0, layout->modes *= 2 * axis.half + 1;
    corner += axis.ends * axis.ends;
  }
  return smaller(sqrt(corner), coarse->radius) <= fine->sound;
}

/* Nanoseconds on one core, roughly as tests/bench/transform has them for real values. */
patch_cost cost_of_patch(const patch_layout *layout, double tolerance, double points)
{
  const double fixed = 150e3, for_point = 45, for_row = layout->rank > 2 ? 1.5 : 2.5, for_mode = 20;
  const double for_grid_point = layout->rank > 1 ? 9 : 16;
  const double sigmas[] = {1.25, 2}, digits = 3 - log(tolerance);
  patch_cost best = {INFINITY, 0};
  for (size_t i = 0; i < sizeof sigmas / sizeof *sigmas; i++) {
    const double width = digits / (PI * (1 - 0.5 / sigmas[i]));
    double rows = larger(1, width / 8), grid = layout->modes;
    for (int t = 0; t < layout->rank; t++)
      rows *= t ? width : 1, grid *= sigmas[i];
    const double time = fixed + points * (for_point + for_row * rows) + layout->modes * for_mode +
                        2 * grid * for_grid_point;
    if (time < best.nanoseconds)
      best = (patch_cost){time, sigmas[i]};
  }
  return best;
}

/* A vector of targets meets the sources in a ball that is wider by their own extent. */
double cost_of_neighbours(const radial *kernel, int d, double neighbours, double sources)
{
  const double for_target = 30 + 25 * d, for_pair = 0.6 + 0.35 * d + kernel->nanoseconds;
  const double met = pow(pow(neighbours, 1.0 / d) + pow(MAX_LANES, 1.0 / d) * 0.8, d);
  return for_target + for_pair * smaller(met, smaller(sources, MAX_LANES * (neighbours + 1)));
}
