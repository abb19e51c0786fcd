/* Writing a text table.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/table.h"

#include "formats/formats.h"
#include "output.h"
#include "report.h"

#include <float.h>
#include <unistd.h>

static char separator_for(const char *path)
{
  if (has_extension(path, ".csv"))
    return ',';
  return has_extension(path, ".tsv") ? '\t' : ' ';
}

/* Each row has `columns` of the array's doubles. */
static void write_cells(const char *path, const struct array *array, size_t columns,
                        const char *comment)
{
  const char separator = separator_for(path);
  const struct output output = output_open(path);
  /* The rows of a pipe may well end on the terminal that shows the progress. */
  const bool show_progress = lseek(fileno(output.stream), 0, SEEK_CUR) >= 0;
  if (*comment)
    output_print(&output, "# %s\n", comment);
  for (size_t i = 0, count = shape_count(&array->shape) * array_parts(array); i < count; i++) {
    if (show_progress && i % 32768 == 32767)
      progress("writing", output.name, (double)i / (double)count);
    output_print(&output, "%.*g%c", DBL_DECIMAL_DIG, array->data[i],
                 (i + 1) % columns ? separator : '\n');
  }
  output_close(&output);
}

void table_write(const char *path, const struct array *array)
{
  char comment[sizeof(struct label) + 8] = "";
  if (array->shape.rank > 1)
    (void)snprintf(comment, sizeof comment, "shape: %s", shape_label(&array->shape).text);
  write_cells(path, array, array_parts(array), comment);
}

void table_write_rows(const char *path, const struct array *matrix, const char *comment)
{
  write_cells(path, matrix, matrix->shape.length[1], comment);
}
