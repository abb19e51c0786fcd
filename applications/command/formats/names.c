/* What the name of a column suggests.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum role role_of(const char *name)
{
  static const char *const words[] = {[ROLE_X] = " x ",
                                      [ROLE_Y] = " y ",
                                      [ROLE_Z] = " z ",
                                      [ROLE_T] = " t ",
                                      [ROLE_TIME] = " time date datetime timestamp jd mjd hjd bjd ",
                                      [ROLE_LATITUDE] = " lat ",
                                      [ROLE_LONGITUDE] = " lon long lng ",
                                      [ROLE_REAL] = " re real ",
                                      [ROLE_IMAGINARY] = " im imag imaginary "};
  char lower[MAX_NAME_LENGTH + 1] = "", word[MAX_NAME_LENGTH + 3];
  for (size_t i = 0; name[i] && i < MAX_NAME_LENGTH; i++)
    lower[i] = (char)tolower((unsigned char)name[i]);
  const size_t end = strlen(lower) < 3 ? 0 : strlen(lower) - 3;
  if (!strcmp(lower + end, "err") || strstr(lower, "error") || !strncmp(lower, "sigma", 5) ||
      !strncmp(lower, "e_", 2))
    return ROLE_ERROR;
  if (strstr(lower, "latitude") || strstr(lower, "longitude"))
    return strstr(lower, "latitude") ? ROLE_LATITUDE : ROLE_LONGITUDE;
  (void)snprintf(word, sizeof word, " %.*s ",
                 (int)strspn(lower, "abcdefghijklmnopqrstuvwxyz0123456789"), lower);
  enum role role = ROLE_X;
  while (role < ROLE_NONE && !(words[role] && strstr(words[role], word)))
    role++;
  const char *last = role == ROLE_NONE ? strrchr(lower, '_') : NULL;
  if (last && (!strcmp(last, "_lat") || !strcmp(last, "_lon") || !strcmp(last, "_lng")))
    return last[2] == 'a' ? ROLE_ENDS_IN_LATITUDE : ROLE_ENDS_IN_LONGITUDE;
  return role;
}
