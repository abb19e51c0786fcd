/* Places on the sphere in degrees, and tables of real spherical harmonics.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_GLOBE_H
#define COMMAND_GLOBE_H

#include "columns.h"

extern struct option convention_option;

/* The latitude, the longitude, and with `values` a value: by their names in a header, or in order.
 */
struct wanted_columns wanted_places(bool values);

/* Fails on a latitude out of range. */
void check_places(const struct columns *places);

/* Turns (latitude, longitude) into nfsft's nodes, for the caller to free. */
double *to_nodes(const double *degrees, size_t count);

/* The real orthonormal coefficients of nfsft_as_real_map. */
struct expansion {
  long degree;
  double *coefficients;
  int convention; /* of its table, as a choice of the option */
};

enum {
  MAX_DEGREE = 32768
};

struct expansion expansion_create(long degree, int convention);

/* Rows are l m C S, in any order; those left out are 0. */
struct expansion expansion_read(const char *path);
void expansion_write(const char *path, const struct expansion *expansion);
const char *convention_name(const struct expansion *expansion);

#endif
