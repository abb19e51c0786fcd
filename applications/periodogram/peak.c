/* From the periodogram's highest samples to the best period. */
#include "../arguments.h"
#include "plan.h"
#include "wave.h"

enum {
  CANDIDATES = 8,
  ROUNDS = 4
};

/* A sample a 20th of a peak's width off its top is at most 2.5 % lower. */
static const double close_second = 0.97;

typedef struct {
  double frequency;
  wave fit;
} peak;

/* Parabolas through three ever closer frequencies, within the grid's range. */
static peak refine(const weighted_series *s, nfft_frequencies grid, NFFT_INT index)
{
  const double last = grid.first + (double)(grid.count - 1) * grid.step;
  peak top = {.frequency = grid.first + (double)index * grid.step};
  top.fit = wave_at(s, top.frequency);
  for (int round = 0; round < ROUNDS; round++) {
    const double h = ldexp(grid.step, -3 * round);
    const double below = wave_at(s, top.frequency - h).power,
                 above = wave_at(s, top.frequency + h).power;
    const double bend = 2 * top.fit.power - below - above;
    const double shift = bend > 0 ? fmax(-1, fmin((above - below) / (2 * bend), 1)) : 0;
    peak next = {.frequency = fmax(grid.first, fmin(top.frequency + shift * h, last))};
    next.fit = wave_at(s, next.frequency);
    top = next.fit.power >= top.fit.power ? next : top;
  }
  return top;
}

/* The highest local maxima, in falling order. Gives their number. */
static int find_candidates(const double *power, NFFT_INT count, NFFT_INT *index)
{
  int found = 0;
  for (NFFT_INT i = 0; i < count; i++) {
    if ((i > 0 && power[i - 1] > power[i]) || (i + 1 < count && power[i + 1] > power[i]) ||
        isnan(power[i]) || (found == CANDIDATES && power[i] <= power[index[found - 1]]))
      continue;
    int place = found < CANDIDATES ? found++ : found - 1;
    for (; place > 0 && power[index[place - 1]] < power[i]; place--)
      index[place] = index[place - 1];
    index[place] = i;
  }
  return found;
}

static nfft_status find_peak(const weighted_series *s, nfft_frequencies grid, const double *power,
                             nfft_sinusoid *best)
{
  NFFT_INT index[CANDIDATES];
  const int found = find_candidates(power, grid.count, index);
  peak top = {0};
  for (int i = 0;
       i < found && power[index[0]] > 0 && power[index[i]] >= close_second * power[index[0]]; i++) {
    const peak other = refine(s, grid, index[i]);
    top = other.fit.power > top.fit.power ? other : top;
  }
  if (!(top.fit.power > 0 && top.frequency > 0))
    return REPORT(NFFT_ERROR_ARGUMENT, "no frequency of the grid has any power: the times may be "
                                       "too few, or too close for such periods");
  const double period = 1 / top.frequency;
  *best =
      (nfft_sinusoid){period, top.fit.power, (double)(s->mean + s->deviation * top.fit.constant),
                      (double)(s->deviation * hypot(top.fit.cosine, top.fit.sine)),
                      s->middle + period * atan2(top.fit.sine, top.fit.cosine) / (2 * PI)};
  return NFFT_OK;
}

nfft_status find_best_peak(nfft_periodogram_plan *plan, const double *power)
{
  weighted_series s;
  arena memory = {0};
  nfft_status status = check_grid(plan->grid);
  if (status >= 0 && (status = check_given("power", power)) >= 0 &&
      (status = weigh_series(plan->series, &memory, &s)) >= 0)
    status = find_peak(&s, plan->grid, power, &plan->best);
  plan->has_peak |= status >= 0;
  X(arena_free)(&memory);
  return status;
}
