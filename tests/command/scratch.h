/* cmocka, and a folder of its own for a group of tests.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_COMMAND_SCRATCH_H
#define TESTS_COMMAND_SCRATCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The command has a function of this name. */
#undef fail

/* A string literal with its length, since it may hold zeros. */
#define BYTES(literal) literal, sizeof(literal) - 1
#define COUNT(array) (sizeof(array) / sizeof *(array))

static char scratch[4096];

static int enter_scratch(void **state)
{
  (void)state;
  const char *parent = getenv("TMPDIR");
  snprintf(scratch, sizeof scratch, "%s/nfft3-test-XXXXXX", parent ? parent : "/tmp");
  return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int leave_scratch(void **state)
{
  (void)state;
  DIR *folder = opendir(scratch);
  if (!folder)
    return -1;
  for (const struct dirent *entry; (entry = readdir(folder));)
    unlinkat(dirfd(folder), entry->d_name, 0);
  closedir(folder);
  return rmdir(scratch);
}

#endif
