/* Weights for the values at the nodes, from a file or a rule.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "weights.h"

#include "report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* On spokes through the origin, nodes thin out as the sphere's area |x|^(d-1) grows. */
static struct array radial_weights(const struct nodes *nodes, double period)
{
  const struct array weights = array_create("the weights", &nodes->shape, true);
  const double *x = nodes->array.data;
  for (size_t j = 0; j < nodes->M; j++) {
    double radius = 0;
    for (int t = 0; t < nodes->d; t++)
      radius = hypot(radius, *x++ / period);
    weights.data[2 * j] = pow(radius, nodes->d - 1);
  }
  return weights;
}

static struct array weights_from(const char *source, const struct nodes *nodes, double period)
{
  if (!strcmp(source, "radial"))
    return radial_weights(nodes, period);
  if (!strpbrk(source, "./") && strcmp(source, "-") != 0)
    fail("--weights: the only rule is 'radial'; for a file named '%s', write ./%s", source, source);
  struct vectors weights = vectors_read(source, NULL, 0);
  const struct shape given = weights.array.shape;
  if (vectors_arrange(&weights, &nodes->shape, nodes->description).rank > 0)
    fail("%s: shape %s has more than one weight a node, for the shape %s of %s", weights.array.name,
         shape_label(&given).text, shape_label(&nodes->shape).text, nodes->description);
  return weights.array;
}

void apply_weights(const char *source, const struct nodes *nodes, double period,
                   struct array *values)
{
  const struct array weights = weights_from(source, nodes, period);
  for (size_t i = 0, count = shape_count(&values->shape); i < count; i++) {
    const double *w = weights.data + 2 * (i % nodes->M);
    double *f = values->data + 2 * i;
    const double real = w[0] * f[0] - w[1] * f[1];
    f[1] = w[0] * f[1] + w[1] * f[0];
    f[0] = real;
  }
  free(weights.data);
}
