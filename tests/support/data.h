/* Other people's data, from the folder that NFFT_TEST_DATA names.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_SUPPORT_DATA_H
#define TESTS_SUPPORT_DATA_H

#include <stdio.h>

/* The path of a file in that folder, valid until the next call. Skips the test if there is no such
 * folder. */
const char *data_path(const char *name);

/* These stop the test if they fail. Words are separated by white space. */
FILE *data_open(const char *path);
const char *data_word(FILE *file);
long double data_number(FILE *file);

#endif
