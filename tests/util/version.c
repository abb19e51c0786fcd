/* The headers and the library have the version of configure.ac, which is PACKAGE_VERSION.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/harness.h"
#include "support/precision.h"

#include <stdio.h>
#include <string.h>

#if NFFT3_VERSION_NUMBER !=                                                                        \
    10000 * NFFT3_VERSION_MAJOR + 100 * NFFT3_VERSION_MINOR + NFFT3_VERSION_PATCH
#error "NFFT3_VERSION_NUMBER does not follow from its parts"
#endif

TEST(every_form_is_that_of_the_package)
{
  const int number = NFFT(package_version_number)();
  char parts[40], digits[40];
  (void)snprintf(parts, sizeof parts, "%d.%d.%d", NFFT3_VERSION_MAJOR, NFFT3_VERSION_MINOR,
                 NFFT3_VERSION_PATCH);
  (void)snprintf(digits, sizeof digits, "%d.%d.%d", number / 10000, number / 100 % 100,
                 number % 100);
  const char *const forms[] = {NFFT3_VERSION, parts, NFFT(package_version)(), digits};
  for (size_t i = 0; i < COUNT(forms); i++)
    EXPECT(strcmp(forms[i], PACKAGE_VERSION) == 0, "form %zu is %s, and configure.ac has %s", i,
           forms[i], PACKAGE_VERSION);
}
