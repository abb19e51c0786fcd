/* nfft3 sphere eval and fit: real spherical harmonics, at latitudes and longitudes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "allocate.h"
#include "commands.h"
#include "fitting.h"
#include "formats/formats.h"
#include "globe.h"
#include "output.h"
#include "picture/data_views.h"

#include <math.h>
#include <stdlib.h>

static struct option coefficients_operand = {.argument = "COEFFICIENTS"};
static struct option degree_option = {
    .name = "--degree", .argument = "N", .help = "the highest degree", .required = true};
static struct option grid_option = {.name = "--size",
                                    .argument = "ROWSxCOLUMNS",
                                    .help = "the grid, from latitude 90 to -90 and east from\n"
                                            "longitude -180 (default: 181x360, or finer)"};

/* For the caller to free. */
static double *evaluate(const struct expansion *e, size_t count, const double *degrees)
{
  double *x = to_nodes(degrees, count), *values = allocate(count, sizeof *values, "the values");
  nfsft_plan *plan = NULL;
  progress("computing", "the harmonics", -1);
  check(nfsft_create(&plan, e->degree, option_tolerance(&tolerance_option, 1e-10)));
  check(nfsft_set_nodes(plan, (NFFT_INT)count, x));
  const solver_map map = nfsft_as_real_map(plan);
  check(map.apply(&map, e->coefficients, values));
  nfsft_destroy(plan);
  free(x);
  require_no_overflow(values, count, "scale the coefficients down");
  return values;
}

/* Rows from the north; or for a map, the middles of cells, from the south. */
static double *grid_places(const struct shape *size, bool for_map)
{
  const size_t rows = size->length[0], columns = size->length[1];
  double *degrees = allocate(2 * rows * columns, sizeof *degrees, "the grid");
  for (size_t row = 0, j = 0; row < rows; row++)
    for (size_t column = 0; column < columns; column++, j += 2) {
      degrees[j] = for_map ? 180 * ((double)row + 0.5) / (double)rows - 90
                           : 90 - 180 * (double)row / (double)(rows - 1);
      degrees[j + 1] = 360 * ((double)column + 0.5 * for_map) / (double)columns - 180;
    }
  return degrees;
}

static void draw(const struct expansion *e, const struct columns *data, const char *title)
{
  const struct shape size = {2, {WORLD_HEIGHT, 2 * (size_t)WORLD_HEIGHT}};
  double *degrees = grid_places(&size, true), *values = evaluate(e, shape_count(&size), degrees);
  struct world_view view = {.values = values, .label = "value"};
  if (data)
    view = (struct world_view){values,
                               column_label(data, 2, "value"),
                               data->rows,
                               {data->column[0], data->column[1], data->column[2]}};
  progress("drawing", picture_option.value, -1);
  draw_world(picture_option.value, title, &view);
  free(degrees);
  free(values);
}

static void run_eval(void)
{
  struct shape size = option_shape(&grid_option);
  if (grid_option.value && (size.rank != 2 || size.length[0] < 2))
    fail("--size: %s must be at least 2 rows by some columns", grid_option.value);
  option_refuse_if(&grid_option, at_option.value != NULL, &at_option);
  use_threads_option();
  check_point_outputs();
  const struct expansion e = expansion_read(coefficients_operand.value);
  struct columns at = read_at_option(wanted_places(false));
  check_places(&at);
  const size_t steps = 180 * (size_t)(1 + (output_option.value ? e.degree / 180 : 0));
  size = at.rows     ? (struct shape){1, {at.rows}}
         : size.rank ? size
                     : (struct shape){2, {steps + 1, 2 * steps}};
  const size_t count = shape_count(&size);
  double *degrees = at.rows ? columns_interleaved(&at, 2) : grid_places(&size, false);
  const double start = seconds();
  const struct array values = {"the result", size, false, evaluate(&e, count, degrees)};
  const double time = seconds() - start;
  char title[64];
  (void)snprintf(title, sizeof title, "Spherical harmonics up to degree %ld", e.degree);
  if (picture_option.value)
    draw(&e, NULL, title);
  if (output_option.value && (at.rows || format_of(output_option.value) == FORMAT_TEXT))
    write_points(count, 2, degrees, values.data, "latitude longitude value");
  else if (output_option.value)
    write_array(output_option.value, &values);
  output_commit();

  double least = INFINITY, most = -INFINITY;
  for (size_t j = 0; j < count; j++)
    least = fmin(least, values.data[j]), most = fmax(most, values.data[j]);
  result("degree", "%ld", e.degree);
  result("convention", "%s", convention_name(&e));
  result("points", "%s", shape_label(&size).text);
  result("range", "%.8g to %.8g", least, most);
  result("computing time", "%.3g s", time);
  report_outputs();
  columns_free(&at);
  free(e.coefficients);
  free(degrees);
  free(values.data);
}

static void run_fit(void)
{
  const nfft_fit_options options = read_fit_options();
  const struct expansion e = expansion_create(option_whole(&degree_option, 0, MAX_DEGREE, 0),
                                              option_choice(&convention_option, 0));
  use_threads_option();
  check_outputs();
  struct columns data = columns_read(table_operand.value, &columns_option, wanted_places(true));
  check_places(&data);
  if (data.rows > 4)
    require_varying(&data, 2);
  double *degrees = columns_interleaved(&data, 2), *x = to_nodes(degrees, data.rows);
  nfft_fit_report report;
  const double start = seconds();
  check_on(data.file, nfft_sphere_fit(e.degree, (NFFT_INT)data.rows, x, data.column[2], &options,
                                      e.coefficients, &report));
  const double time = seconds() - start;
  if (picture_option.value)
    draw(&e, &data, fit_title(&data, &report).text);
  if (output_option.value)
    expansion_write(output_option.value, &e);
  output_commit();
  columns_report(&data);
  result("convention", "%s", convention_name(&e));
  report_fit(&report, time);
  columns_free(&data);
  free(e.coefficients);
  free(degrees);
  free(x);
}

const struct command sphere_eval_command = {
    .name = "sphere eval",
    .summary = "spherical harmonics at latitudes and longitudes",
    .usage = "COEFFICIENTS [options]",
    .description =
        "Sums a table of real spherical harmonics, whose rows are l m C S, on a grid or\n"
        "--at the rows of a table: a latitude and a longitude, in degrees.",
    .example = "nfft3 sphere eval topography.txt --at places.txt --picture world.png",
    .options = (struct option *const[]){&at_option, &at_columns_option, &grid_option,
                                        &output_option, &picture_option, &convention_option,
                                        &columns_option, &tolerance_option, &threads_option, NULL},
    .run = run_eval,
    .operand = &coefficients_operand};

const struct command sphere_fit_command = {
    .name = "sphere fit",
    .summary = "spherical harmonics through scattered data",
    .usage = "TABLE --degree N [options]",
    .description =
        "Fits real spherical harmonics to a table whose rows are a latitude and a\n"
        "longitude, in degrees, and a value. A header may name the first two in any\n"
        "order. Rows with missing values are skipped. -o writes the rows l m C S. A step\n"
        "is 180 / N degrees.",
    .example = "nfft3 sphere fit winds.csv --degree 64 -o winds.txt --picture winds.png",
    .options =
        (struct option *const[]){&degree_option, &hold_out_option, &output_option, &picture_option,
                                 &convention_option, &columns_option, &smoothing_option,
                                 &fit_tolerance_option, &threads_option, NULL},
    .run = run_fit,
    .operand = &table_operand};
