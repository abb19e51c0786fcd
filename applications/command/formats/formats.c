/* Arrays in files. The format goes by the extension.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/formats.h"

#include "formats/table.h"
#include "output.h"
#include "report.h"

#include <string.h>
#include <strings.h>

bool has_extension(const char *path, const char *extension)
{
  const char *dot = strrchr(path, '.');
  return dot && !strcasecmp(dot, extension);
}

enum format format_of(const char *path)
{
  /* A table under one of these names would mislead, and would stand in the way of reading them. */
  static const char *const foreign[] = {".bz2", ".fits", ".gz",  ".h5",   ".hdf5", ".jpg", ".json",
                                        ".mat", ".nc",   ".nii", ".npz",  ".ods",  ".pdf", ".png",
                                        ".tif", ".tiff", ".xls", ".xlsx", ".xz",   ".zip"};
  for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
    if (has_extension(path, foreign[i]))
      fail("%s: %s is not a format for numbers here: use a text table, .npy or .cfl%s", path,
           foreign[i], has_extension(path, ".png") ? " (--picture draws a PNG)" : "");
  if (has_extension(path, ".npy"))
    return FORMAT_NPY;
  return has_extension(path, ".cfl") || has_extension(path, ".hdr") ? FORMAT_CFL : FORMAT_TEXT;
}

struct array read_binary(const char *path)
{
  return format_of(path) == FORMAT_NPY ? npy_read(path) : cfl_read(path);
}

struct array read_array(const char *path)
{
  if (format_of(path) == FORMAT_TEXT)
    return table_read(path).cells;
  const struct array array = read_binary(path);
  array_require_finite(&array);
  return array;
}

void check_array_output(const char *path)
{
  format_of(path);
  output_check(path);
}

void write_array(const char *path, const struct array *array)
{
  switch (format_of(path)) {
  case FORMAT_NPY:
    npy_write(path, array);
    break;
  case FORMAT_CFL:
    cfl_write(path, array);
    break;
  default:
    table_write(path, array);
  }
}

void write_rows(const char *path, const struct array *matrix, const char *comment)
{
  if (format_of(path) == FORMAT_TEXT)
    table_write_rows(path, matrix, comment);
  else
    write_array(path, matrix);
}
