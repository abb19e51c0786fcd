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

void table_write(const char *path, const struct array *array)
{
  const char separator = separator_for(path);
  const struct output output = output_open(path);
  /* The rows of a pipe may well end on the terminal that shows the progress. */
  const bool show_progress = lseek(fileno(output.stream), 0, SEEK_CUR) >= 0;
  if (array->shape.rank > 1)
    output_print(&output, "# shape: %s\n", shape_label(&array->shape).text);
  for (size_t i = 0, count = shape_count(&array->shape); i < count; i++) {
    if (show_progress && i % 16384 == 16383)
      progress("writing", output.name, (double)i / (double)count);
    const double *element = array->data + i * array_parts(array);
    if (array->is_complex)
      output_print(&output, "%.*g%c%.*g\n", DBL_DECIMAL_DIG, element[0], separator, DBL_DECIMAL_DIG,
                   element[1]);
    else
      output_print(&output, "%.*g\n", DBL_DECIMAL_DIG, element[0]);
  }
  output_close(&output);
}
