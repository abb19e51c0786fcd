/* Positions as fractions of a period, without rounding. */
#ifndef BASE_TURNS_H
#define BASE_TURNS_H

#include "base/precision.h"

/* Reads a coordinate as u = (x - origin) gain, without rounding: gain is 0 or a power of two,
 * of either sign. u has this period, and |u| is at most about half of it. */
typedef struct {
  wide origin, gain, period;
} axis_frame;

/* The caller's nodes, and how to read them. */
typedef struct {
  const void *x; /* x[d*j + t], all finite; of type `real`, unless they are `doubles` */
  NFFT_INT M;
  int d;
  wide period;             /* negative to mirror the nodes, which flips the exponent's sign */
  const axis_frame *frame; /* by coordinate, in place of the period; or NULL */
  bool doubles;            /* x has the type double, in any precision */
} node_list;

/* False where the two types are one. */
ALWAYS_INLINE bool has_double_nodes(const node_list *list)
{
  return sizeof(real) != sizeof(double) && list->doubles;
}

/* x[i] */
ALWAYS_INLINE wide load_coordinate(const void *x, NFFT_INT i, bool doubles)
{
  return doubles ? ((const double *)x)[i] : ((const real *)x)[i];
}

ALWAYS_INLINE wide node_coordinate(const node_list *list, NFFT_INT j, int coordinate)
{
  return load_coordinate(list->x, j * list->d + coordinate, has_double_nodes(list));
}

ALWAYS_INLINE NFFT_INT node_bytes(const node_list *list)
{
  const size_t size[] = {sizeof(real), sizeof(double)};
  return list->d * (NFFT_INT)size[has_double_nodes(list)];
}

static inline node_list wide_nodes(const wide *x, NFFT_INT M, int d)
{
  return (node_list){x, M, d, 1, NULL, WIDE_DIGITS == DBL_MANT_DIG};
}

/* Nodes first, ..., first + count - 1. */
static inline node_list some_nodes(node_list list, NFFT_INT first, NFFT_INT count)
{
  if (first)
    list.x = (const char *)list.x + first * node_bytes(&list);
  list.M = count;
  return list;
}

/* high + low, with |high| <= 1/2. */
typedef struct {
  wide high, low;
} turns;

/* a b - c with one rounding, for c near a b. */
ALWAYS_INLINE wide product_minus(wide a, wide b, wide c)
{
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(FP_FAST_FMA)
  if (WIDE_DIGITS == DBL_MANT_DIG)
    return WIDE(fma)(a, b, -c);
#endif
  /* Dekker, A floating-point technique for extending the available precision. */
  const wide splitter = (wide)((1ULL << (WIDE_DIGITS + 1) / 2) + 1);
  const wide a_big = a * splitter, a_high = a_big - (a_big - a), a_low = a - a_high;
  const wide b_big = b * splitter, b_high = b_big - (b_big - b), b_low = b - b_high;
  const wide product = a * b;
  const wide lost = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
  return product - c + lost;
}

/* x / period modulo 1, to twice the digits of `wide`. The first is for |x| <= |period|. */
ALWAYS_INLINE turns near_turns(wide x, wide period)
{
  const wide inverse = 1 / period, high = x * inverse;
  return (turns){high - WIDE(rint)(high), -product_minus(high, period, x) * inverse};
}

ALWAYS_INLINE turns to_turns(wide x, wide period)
{
  if (period == 1)
    return (turns){x - WIDE(rint)(x), 0};
  return near_turns(WIDE(fabs)(x) > WIDE(fabs)(period) ? WIDE(remainder)(x, period) : x, period);
}

/* u itself, of any size, as high + low (Knuth's two-sum). */
ALWAYS_INLINE turns in_frame(wide x, axis_frame frame)
{
  const wide a = x * frame.gain, b = -frame.origin * frame.gain, sum = a + b, part = sum - a;
  return (turns){sum, (a - (sum - part)) + (b - part)};
}

ALWAYS_INLINE turns framed_turns(wide x, axis_frame frame)
{
  const turns u = in_frame(x, frame);
  const wide inverse = 1 / frame.period, high = u.high * inverse;
  return (turns){high, (u.low - product_minus(high, frame.period, u.high)) * inverse};
}

static inline turns node_turns(const node_list *list, NFFT_INT j, int coordinate)
{
  const wide x = node_coordinate(list, j, coordinate);
  return list->frame ? framed_turns(x, list->frame[coordinate]) : to_turns(x, list->period);
}

#endif
