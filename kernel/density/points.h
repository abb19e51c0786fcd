/* Nodes as points of geometry, which is done in double whatever the precision. */
#ifndef DENSITY_POINTS_H
#define DENSITY_POINTS_H

#include "base/memory.h"

typedef struct {
  double x, y, z;
} vector3;

static inline vector3 point_at(const double *coordinates)
{
  return (vector3){coordinates[0], coordinates[1], coordinates[2]};
}

/* One in the plane has z = 0. */
static inline vector3 point_in(int d, const double *coordinates)
{
  return (vector3){coordinates[0], coordinates[1], d > 2 ? coordinates[2] : 0};
}

/* Unlike fmax and fmin, these are one instruction. */
static inline double larger(double a, double b)
{
  return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
  return a < b ? a : b;
}

/* a + factor b */
static inline vector3 moved(vector3 a, double factor, vector3 b)
{
  return (vector3){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline vector3 scaled(double factor, vector3 a)
{
  return (vector3){factor * a.x, factor * a.y, factor * a.z};
}

static inline vector3 minus(vector3 a, vector3 b)
{
  return moved(a, -1, b);
}

static inline vector3 cross(vector3 a, vector3 b)
{
  return (vector3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double dot(vector3 a, vector3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double length(vector3 a)
{
  return sqrt(dot(a, a));
}

static inline vector3 unit(vector3 a)
{
  return scaled(1 / length(a), a);
}

static inline double angle_between(vector3 a, vector3 b)
{
  return atan2(length(cross(a, b)), dot(a, b));
}

static inline vector3 on_sphere(double theta, double phi)
{
  return (vector3){sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
}

typedef struct {
  double x[3];
  NFFT_INT index;
} numbered;

static inline bool same_place(const numbered *a, const numbered *b)
{
  return a->x[0] == b->x[0] && a->x[1] == b->x[1] && a->x[2] == b->x[2];
}

/* By one coordinate after another, and then by index. */
void X(sort_by_place)(numbered *points, NFFT_INT count);

/* Checks a public call's nodes, of which it needs `least`, and the place for its result. */
nfft_status X(check_points)(solver_domain domain, int d, int most_d, NFFT_INT M, NFFT_INT least,
                            const real *x, const void *result);

/* A copy: on the torus within [-1/2, 1/2), and on the sphere as M vector3. NULL fails the arena. */
double *X(copy_points_of)(solver_domain domain, int d, NFFT_INT M, const real *x, arena *memory);

/* Frees the arena, and gives the status; or if the arena has failed, an error that says so. */
nfft_status X(finish_geometry)(nfft_status status, const arena *memory, NFFT_INT M);

#endif
