/* Counts the bytes of point-to-point messages, through MPI's profiling interface.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_MPI_TRAFFIC_H
#define TESTS_MPI_TRAFFIC_H

/* This rank's, since the program last cleared it. */
extern struct traffic {
  double sent, received, largest;
} traffic;

#endif
