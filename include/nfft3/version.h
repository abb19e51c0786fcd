/* The version of the library that runs. Include <nfft3.h>, not this file.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 * A shared library may be newer than the headers that a program was compiled with, whose version is
 * NFFT3_VERSION. */

/* Gives the library's version as a constant string, such as "1.2.3". */
const char *NFFT3_NAME(package_version)(void);

/* Gives the library's version in the form of NFFT3_VERSION_NUMBER, such as 10203 for 1.2.3. */
int NFFT3_NAME(package_version_number)(void);
