/* Arrays in files. The format goes by the extension.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_FORMATS_H
#define COMMAND_FORMATS_H

#include "array.h"

enum format {
  FORMAT_TEXT,
  FORMAT_NPY,
  FORMAT_CFL
};

/* In either case of letters. `extension` includes the dot. */
bool has_extension(const char *path, const char *extension);

/* Fails on the extension of a well-known format that is none of these. */
enum format format_of(const char *path);

/* Reads at least one number, all finite. A table's shape is rows x columns. */
struct array read_array(const char *path);

/* The same for a .npy or .cfl file, whose numbers need not be finite. */
struct array read_binary(const char *path);

/* Fails if write_array() could not write there. */
void check_array_output(const char *path);

/* The file appears at output_commit(). */
void write_array(const char *path, const struct array *array);

/* The binary formats. Tables are in table.h. */
struct array npy_read(const char *path);
void npy_write(const char *path, const struct array *array);
struct array cfl_read(const char *path);
void cfl_write(const char *path, const struct array *array);

/* Rows of x, y, z and charge. */
struct array pqr_read(const char *path);

/* As write_array() for a real matrix, which a table shows as such, under this comment. */
void write_rows(const char *path, const struct array *matrix, const char *comment);

#endif
