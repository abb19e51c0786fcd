/* What the name of a column suggests.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_NAMES_H
#define COMMAND_NAMES_H

enum {
  MAX_NAME_LENGTH = 39
};

enum role {
  ROLE_X,
  ROLE_Y,
  ROLE_Z,
  ROLE_T, /* a time, or a temperature */
  ROLE_TIME,
  ROLE_ERROR,
  ROLE_LATITUDE,
  ROLE_LONGITUDE,
  ROLE_ENDS_IN_LATITUDE, /* station_lat, or grad_lat */
  ROLE_ENDS_IN_LONGITUDE,
  ROLE_REAL,
  ROLE_IMAGINARY,
  ROLE_NONE
};

/* By its first word, in any case: "Lat", "latitude (deg)" and "lat_dd" are alike. */
enum role role_of(const char *name);

#endif
