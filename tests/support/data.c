/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "data.h"

#include "harness.h"

#include <stdlib.h>
#include <unistd.h>

const char *data_path(const char *name)
{
  const char *folder = getenv("NFFT_TEST_DATA");
  if (!folder || access(folder, F_OK) != 0)
    skip_test("NFFT_TEST_DATA names no folder");
  static char path[4096];
  (void)snprintf(path, sizeof path, "%s/%s", folder, name);
  return path;
}

FILE *data_open(const char *path)
{
  FILE *file = fopen(path, "r");
  REQUIRE(file, "cannot read %s", path);
  return file;
}

const char *data_word(FILE *file)
{
  static char word[128];
  REQUIRE(fscanf(file, "%127s", word) == 1, "a data file ends early");
  return word;
}

long double data_number(FILE *file)
{
  const char *word = data_word(file);
  char *end = NULL;
  const long double number = strtold(word, &end);
  REQUIRE(*end == '\0', "%s is not a number", word);
  return number;
}
