/* A cmocka program with two groups. Its second test ends as its argument says.
 * SPDX-License-Identifier: GPL-3.0-or-later */

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const char *outcome = "";

static int is(const char *name)
{
  return strcmp(outcome, name) == 0;
}

static void passes(void **state)
{
  (void)state;
}

static void varies(void **state)
{
  (void)state;
  if (is("skip"))
    skip();
  if (is("fail"))
    fail_msg("%s", "as asked");
  if (is("segfault"))
    (void)raise(SIGSEGV);
  if (is("abort"))
    abort();
  if (is("exit"))
    exit(0);
}

static int set_up(void **state)
{
  (void)state;
  return is("setup") ? -1 : 0;
}

int main(int argc, char **argv)
{
  const struct CMUnitTest first[] = {cmocka_unit_test(passes), cmocka_unit_test(varies)};
  const struct CMUnitTest second[] = {cmocka_unit_test(passes)};
  if (argc > 1)
    outcome = argv[1];
  if (is("silent"))
    return 0;
  int failures = cmocka_run_group_tests(first, NULL, NULL);
  failures += cmocka_run_group_tests(second, set_up, NULL);
  return is("status") ? 1 : failures;
}
