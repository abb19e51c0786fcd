/* The Radon transform, against the projections of Gaussians; and what real scanners do to it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clouds.h"
#include "handles.h"

#include <math.h>
#include <stdlib.h>

/* x, y, width and height. */
static const double blobs[][4] = {{9, -5, 2.5, 1}, {-11, 8, 3, 0.7}, {0, 2, 4.5, 0.5}};

static double *make_image(const nfft_radon_geometry *g)
{
  const NFFT_INT pixels = g->rows * g->columns;
  double *image = allocate((size_t)(g->slices * pixels), sizeof *image);
  for (NFFT_INT i = 0; i < g->slices * pixels; i++) {
    const NFFT_INT x = i % g->columns - g->columns / 2, y = g->rows / 2 - i / g->columns % g->rows;
    const NFFT_INT slice = i / pixels;
    for (size_t b = 0; b < COUNT(blobs); b++)
      image[i] +=
          (double)(slice + 1) * blobs[b][3] *
          exp(-pow(hypot((double)x - blobs[b][0], (double)y - blobs[b][1]) / blobs[b][2], 2) / 2);
  }
  return image;
}

static double *make_sinogram(const nfft_radon_geometry *g)
{
  const NFFT_INT count = g->angles * g->slices * g->detectors;
  double *sinogram = allocate((size_t)count, sizeof *sinogram);
  for (NFFT_INT i = 0; i < count; i++) {
    const NFFT_INT a = i / (g->slices * g->detectors), slice = i / g->detectors % g->slices;
    const double angle = g->angle ? g->angle[a] : M_PI * (double)a / (double)g->angles;
    const double s = ((double)(i % g->detectors) - g->centre) * (g->spacing > 0 ? g->spacing : 1);
    for (size_t b = 0; b < COUNT(blobs); b++)
      sinogram[i] +=
          (double)(slice + 1) * blobs[b][3] * blobs[b][2] * sqrt(2 * M_PI) *
          exp(-pow((s - blobs[b][0] * cos(angle) - blobs[b][1] * sin(angle)) / blobs[b][2], 2) / 2);
  }
  return sinogram;
}

static double inversion_error(const nfft_radon_geometry *g, nfft_radon_options options,
                              const double *sinogram, const double *exact)
{
  const NFFT_INT count = g->slices * g->rows * g->columns;
  double *image = allocate((size_t)count, sizeof *image);
  REQUIRE_OK(nfft_radon_invert(g, &options, sinogram, image));
  const double error = relative_distance(image, exact, count);
  free(image);
  return error;
}

static double *random_angles(NFFT_INT count, double span)
{
  double *angle = random_weights(count);
  for (NFFT_INT a = 0; a < count; a++)
    angle[a] *= span;
  return angle;
}

TEST(projections_are_analytic_and_the_inverse_returns_the_image)
{
  double *scattered = random_angles(400, 20), turn[240];
  for (int a = 0; a < 240; a++)
    turn[a] = a * M_PI / 120;
  const nfft_radon_geometry cases[] = {{64, 64, 1, 101, 64, NULL, 32, 0, 1e-10},
                                       {63, 70, 3, 240, 77, turn, 40.3, 1, 1e-10},
                                       {64, 65, 1, 130, 130, NULL, 66, 0.5, 1e-10},
                                       {64, 64, 2, 101, 56, NULL, 27.5, 1.2, 1e-10},
                                       {64, 64, 1, 400, 64, scattered, 32, 1, 1e-10}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const nfft_radon_geometry *g = cases + i;
    double *image = make_image(g), *exact = make_sinogram(g), *sinogram = make_sinogram(g);
    set_case("case %zu", i);
    REQUIRE_OK(nfft_radon(g, image, sinogram));
    EXPECT_AT_MOST(relative_distance(sinogram, exact, g->angles * g->slices * g->detectors), 1e-9);
    EXPECT_AT_MOST(inversion_error(g, (nfft_radon_options){0}, exact, image), i < 4 ? 1e-7 : 3e-3);
    EXPECT_AT_MOST(inversion_error(g, (nfft_radon_options){.steps = 15}, exact, image),
                   i < 4 ? 1e-7 : 1e-3);
    free(image), free(exact), free(sinogram);
  }
  free(scattered);
}

TEST(random_geometries_give_the_analytic_projections)
{
  for (int round = 0; round < 12; round++) {
    const double spacing = random_logarithmic(0.3, 1.2), tolerance = random_logarithmic(1e-8, 1e-3);
    const NFFT_INT angles = 1 + random_below(30),
                   detectors = (NFFT_INT)(40 / spacing) + random_below(50);
    double *angle = random_one_in(2) ? random_angles(angles, 20) : NULL;
    const nfft_radon_geometry g = {64 + random_below(20),
                                   64 + random_below(20),
                                   1 + random_below(2),
                                   angles,
                                   detectors,
                                   angle,
                                   (double)detectors * (0.5 + (double)random_centered() / 2),
                                   spacing,
                                   tolerance};
    double *image = make_image(&g), *exact = make_sinogram(&g), *sinogram = make_sinogram(&g);
    set_case("%tdx%td, %td angles, %td detectors %g apart, centre %g, tolerance %g", g.rows,
             g.columns, angles, detectors, spacing, g.centre, tolerance);
    REQUIRE_OK(nfft_radon(&g, image, sinogram));
    EXPECT_AT_MOST(relative_distance(sinogram, exact, angles * g.slices * detectors), tolerance);
    free(image), free(exact), free(sinogram), free(angle);
  }
}

TEST(a_full_turn_about_an_axis_near_the_end_doubles_the_field)
{
  double turn[240];
  for (int a = 0; a < 240; a++)
    turn[a] = a * M_PI / 120;
  for (int side = 0; side < 2; side++) {
    const nfft_radon_geometry g = {64, 64, 1, 240, 44, turn, side ? 35.5 : 8};
    double *image = make_image(&g), *sinogram = make_sinogram(&g);
    EXPECT_AT_MOST(inversion_error(&g, (nfft_radon_options){0}, sinogram, image), 2e-3);
    free(image), free(sinogram);
  }
}

TEST(fine_detectors_and_least_squares_return_any_image)
{
  const nfft_radon_geometry g = {24, 24, 1, 72, 56, NULL, 28, 0.7, 1e-10};
  double *image = random_weights(24 * 24), sinogram[72 * 56];
  REQUIRE_OK(nfft_radon(&g, image, sinogram));
  EXPECT_AT_MOST(inversion_error(&g, (nfft_radon_options){.steps = 40}, sinogram, image), 1e-8);
  free(image);
}

/* Hann's window averages three detectors with 1/4, 1/2 and 1/4, and Hamming's with 0.23 and 0.54.
 */
TEST(filters_are_their_averages_and_ever_smoother)
{
  nfft_radon_geometry g = {64, 64, 1, 101, 70, NULL, 35, 1, 1e-10};
  double *sinogram = make_sinogram(&g), *averaged = make_sinogram(&g), *image = make_image(&g);
  double *wanted = make_image(&g), last = 0;
  for (nfft_filter filter = NFFT_RAMP; filter <= NFFT_HANN; filter++) {
    const double error = inversion_error(&g, (nfft_radon_options){filter}, sinogram, image);
    EXPECT(error > last && error < 0.25 / (2.5 * 2.5), "filter %d: %g", filter, error);
    last = error;
    const double side = filter == NFFT_HANN ? 0.25 : 0.23;
    for (int i = 1; filter >= NFFT_HAMMING && i < 101 * 70 - 1; i++)
      averaged[i] = side * (sinogram[i - 1] + sinogram[i + 1]) + (1 - 2 * side) * sinogram[i];
    REQUIRE_OK(nfft_radon_invert(&g, NULL, averaged, wanted));
    if (filter >= NFFT_HAMMING)
      EXPECT_AT_MOST(inversion_error(&g, (nfft_radon_options){filter}, sinogram, wanted), 1e-8);
  }
  free(sinogram), free(averaged), free(image), free(wanted);
}

TEST(the_centre_is_found_with_noise_an_offset_and_a_cut_object)
{
  double *scattered = random_angles(60, M_PI), turn[90];
  for (int a = 0; a < 90; a++)
    turn[a] = a * M_PI / 45;
  const nfft_radon_geometry cases[] = {{1, 1, 1, 90, 90, NULL, 51.3},
                                       {1, 1, 2, 60, 80, scattered, 35.8},
                                       {1, 1, 1, 90, 60, turn, 12.25, 0.5},
                                       {1, 1, 1, 180, 50, NULL, 21.6, 0.5}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    nfft_radon_geometry g = cases[i];
    double *sinogram = make_sinogram(&g);
    for (NFFT_INT j = 0; j < g.angles * g.slices * g.detectors; j++)
      sinogram[j] += 0.2 + 0.003 * (double)(j % g.detectors) + 0.02 * (double)random_centered();
    set_case("case %zu", i);
    g.centre = 0;
    REQUIRE_OK(nfft_radon_find_centre(&g, sinogram));
    EXPECT_AT_MOST(fabs(g.centre - cases[i].centre), 0.15);
    free(sinogram);
  }
  nfft_radon_geometry empty = {1, 1, 1, 2, 5};
  EXPECT_REFUSAL(nfft_radon_find_centre(&empty, (double[10]){0}), NFFT_WARNING_ACCURACY, "centre");
  EXPECT(empty.centre == 2, "centre %g", empty.centre);
  free(scattered);
}

TEST(counts_become_integrals_and_dead_pixels_are_mended)
{
  enum {
    P = 128,
    ANGLES = 101
  };
  const nfft_radon_geometry g = {64, 64, 2, ANGLES, P, NULL, 64, 0.5};
  double *exact = make_sinogram(&g), *counts = make_sinogram(&g), dark[2 * P], white[4 * P];
  for (int damaged = 0; damaged < 3; damaged++) {
    for (int i = 0; i < 2 * P; i++) {
      const double light = 1000 + 200 * (double)random_centered();
      const bool blind = damaged && (i == 0 || (i >= 60 && i < 63));
      dark[i] = 100 + i % 7, white[i] = dark[i] + (blind ? 1 : 0.9 * light);
      white[2 * P + i] = dark[i] + (blind ? -1 : 1.1 * light);
      for (int j = i; j < ANGLES * 2 * P; j += 2 * P) {
        /* Besides: one that died after the white frames, one stuck high, and one lost sample. */
        const bool lost = blind || (damaged && (i == P + 50 || j == 5000));
        counts[j] = damaged && i == P + 80 ? 65535
                    : lost ? dark[i] + (j == 5000 ? -1 : 2 * (double)random_centered())
                           : dark[i] + light * exp(-exact[j] / 10);
        if (damaged == 2) /* line integrals, with two constant columns */
          counts[j] = i == 70 ? 0 : i == P + 3 ? 9 : exact[j] / 10;
      }
    }
    NFFT_INT dead = -1;
    const NFFT_INT frames = damaged < 2;
    REQUIRE_OK(nfft_radon_correct(&g, (nfft_flat_field){frames, dark},
                                  (nfft_flat_field){2 * frames, white}, 1, counts, &dead));
    for (int j = 0; j < ANGLES * 2 * P; j++)
      counts[j] *= 10;
    EXPECT(dead == (damaged == 1 ? 6 : damaged), "%td dead pixels", dead);
    EXPECT_AT_MOST(relative_distance(counts, exact, ANGLES * 2 * P), damaged ? 5e-3 : 1e-13);
  }
  free(exact), free(counts);
}

TEST(a_wire_or_tube_on_the_axis_is_no_dead_pixel)
{
  const nfft_radon_geometry g = {33, 33, 1, 50, 33, NULL, 16};
  double image[33 * 33] = {[16 * 33 + 16] = 1}, sinogram[50 * 33];
  NFFT_INT dead = -1;
  REQUIRE_OK(nfft_radon(&g, image, sinogram));
  for (int kind = 0; kind < 3; kind++) {
    for (int i = 0; kind && i < 50 * 33; i++) {
      const double s = i % 33 - 16;
      sinogram[i] = kind == 1 ? s == 0 : sqrt(fmax(169 - s * s, 0)) - sqrt(fmax(144 - s * s, 0));
    }
    REQUIRE_OK(
        nfft_radon_correct(&g, (nfft_flat_field){0}, (nfft_flat_field){0}, 1, sinogram, &dead));
    EXPECT(dead == 0 && fabs(sinogram[16] - 1) < 1e-5, "%td dead pixels", dead);
  }
}

TEST(bad_input_is_named)
{
  nfft_radon_geometry g = {2, 2, 1, 2, 2, (double[]){0, INFINITY}, 1};
  double image[] = {1, 2, NAN, 4}, sinogram[] = {1, 1, 1, 1};
  EXPECT_REFUSAL(nfft_radon(&g, image, sinogram), NFFT_ERROR_ARGUMENT, "angle 1 infinite");
  g.angle = NULL;
  EXPECT_REFUSAL(nfft_radon(&g, image, sinogram), NFFT_ERROR_ARGUMENT, "image 2 NaN");
  EXPECT_REFUSAL(nfft_radon_invert(&g, NULL, image, sinogram), NFFT_ERROR_ARGUMENT,
                 "sinogram 2 NaN");
  EXPECT_REFUSAL(nfft_radon_invert(&g, &(nfft_radon_options){9}, sinogram, image),
                 NFFT_ERROR_ARGUMENT, "filter");
  EXPECT_REFUSAL(nfft_radon_correct(&g, (nfft_flat_field){1, (double[]){9, 9}},
                                    (nfft_flat_field){1, (double[]){1, 1}}, 1, sinogram, NULL),
                 NFFT_ERROR_ARGUMENT, "swapped");
  EXPECT(sinogram[0] == 1, "changed");
  g.centre = 5;
  EXPECT_REFUSAL(nfft_radon_invert(&g, NULL, sinogram, image), NFFT_ERROR_ARGUMENT, "centre");
  g.centre = 1, g.rows = 1 << 21;
  EXPECT_REFUSAL(nfft_radon(&g, image, sinogram), NFFT_ERROR_SIZE, "rows");
}

TEST(one_plan_through_random_settings_is_analytic_and_has_the_bits_of_single_calls)
{
  enum {
    P = 90,
    ANGLES = 120,
    MOST = 2 * P * ANGLES
  };
  static double turn[ANGLES], angle[ANGLES], got[2][MOST];
  for (int a = 0; a < ANGLES; a++)
    turn[a] = 1 - a * M_PI / ANGLES;
  nfft_radon_plan *plan = NULL;
  REQUIRE_OK(nfft_radon_create(&plan, 64, 65, P));
  EXPECT(READ(nfft_radon_get_option, plan, NFFT_RADON_OPTION_CENTRE) == 45, "the first centre");
  for (int round = 0; round < 6; round++) {
    nfft_radon_geometry g = {64,
                             65,
                             1 + round % 2,
                             ANGLES,
                             P,
                             round / 2 % 2 ? turn : NULL,
                             45 + 4 * (double)random_centered(),
                             random_one_in(2) ? 0.8 : 0,
                             1e-10};
    const nfft_radon_options o = {round < 2 ? NFFT_RAMP : round - 1, random_below(3)};
    const NFFT_INT pixels = g.slices * 64 * 65, values = g.slices * P * ANGLES;
    double *image = make_image(&g), *exact = make_sinogram(&g);
    set_case("round %d", round);
    REQUIRE_OK(
        nfft_radon_set_angles(plan, ANGLES, g.angle ? memcpy(angle, turn, sizeof turn) : NULL));
    angle[0] = NAN; /* the plan has a copy */
    SET(nfft_radon, plan, NFFT_RADON_OPTION_CENTRE, g.centre);
    SET(nfft_radon, plan, NFFT_RADON_OPTION_SPACING, g.spacing);
    SET(nfft_radon, plan, NFFT_RADON_OPTION_TOLERANCE, g.tolerance);
    SET(nfft_radon, plan, NFFT_RADON_OPTION_FILTER, o.filter);
    SET(nfft_radon, plan, NFFT_RADON_OPTION_STEPS, o.steps);
    REQUIRE_OK(nfft_radon_execute(plan, g.slices, image, got[0]));
    REQUIRE_OK(nfft_radon(&g, image, got[1]));
    EXPECT_AT_MOST(relative_distance(got[0], exact, values), 1e-9);
    EXPECT(same_numbers(got[0], got[1], values), "the sinograms differ");
    REQUIRE_OK(nfft_radon_execute_inverse(plan, g.slices, exact, got[0]));
    REQUIRE_OK(nfft_radon_invert(&g, &o, exact, got[1]));
    EXPECT(same_numbers(got[0], got[1], pixels), "the images differ");
    if (o.filter == NFFT_RAMP)
      EXPECT_AT_MOST(relative_distance(got[0], image, pixels), 1e-7);
    SET(nfft_radon, plan, NFFT_RADON_OPTION_CENTRE, 0);
    REQUIRE_OK(nfft_radon_execute_centring(plan, g.slices, exact));
    EXPECT_AT_MOST(fabs(READ(nfft_radon_get_option, plan, NFFT_RADON_OPTION_CENTRE) - g.centre),
                   0.01);
    free(image), free(exact);
  }
  nfft_radon_destroy(plan);
}

TEST(a_plan_corrects_counts_and_mends_outliers_if_asked)
{
  enum {
    P = 32,
    ANGLES = 20,
    STUCK = 9
  };
  double dark[P], white[P], counts[ANGLES][P];
  nfft_radon_plan *plan = NULL;
  REQUIRE_OK(nfft_radon_create(&plan, P, P, P));
  REQUIRE_OK(nfft_radon_set_angles(plan, ANGLES, NULL));
  for (int mend = 0; mend < 2; mend++) {
    for (int i = 0; i < P; i++) {
      dark[i] = 100 + i, white[i] = dark[i] + 1000;
      for (int a = 0; a < ANGLES; a++)
        counts[a][i] = dark[i] + 1000 * exp(i == STUCK ? 3 : -0.01 * a);
    }
    SET(nfft_radon, plan, NFFT_RADON_OPTION_MEND_OUTLIERS, mend);
    REQUIRE_OK(nfft_radon_execute_correction(plan, 1, 1, dark, 1, white, counts[0]));
    EXPECT(READ(nfft_radon_get_result, plan, NFFT_RADON_RESULT_DEAD_PIXELS) == mend, "the count");
    for (int a = 0; a < ANGLES; a++)
      for (int i = 0; i < P; i++)
        EXPECT_AT_MOST(fabs(counts[a][i] - (i == STUCK && !mend ? -3 : 0.01 * a)), 1e-13);
  }
  nfft_radon_destroy(plan);
}

TEST(a_plan_refuses_bad_settings_and_stays_as_it_was)
{
  double image[] = {1, 2, 3, 4}, sinogram[6], before[6], value = 0;
  nfft_radon_plan *plan = (nfft_radon_plan *)&value;
  REFUSES(nfft_radon_create(&plan, 2, 2, 0), "detectors 0");
  EXPECT(!plan, "plan is not NULL");
  REFUSES(nfft_radon_create(NULL, 2, 2, 3), "plan NULL");
  REQUIRE_OK(nfft_radon_create(&plan, 2, 2, 3));
  IS_NOT_READY(nfft_radon_execute(plan, 1, image, sinogram), "angles");
  IS_NOT_READY(nfft_radon_get_result(plan, NFFT_RADON_RESULT_DEAD_PIXELS, &value), "before");
  REQUIRE_OK(nfft_radon_set_angles(plan, 2, (double[]){0.3, 2}));
  REQUIRE_OK(nfft_radon_execute(plan, 1, image, before));

  REFUSES(nfft_radon_set_angles(plan, 2, (double[]){0, NAN}), "angle 1 NaN");
  REFUSES(nfft_radon_set_angles(plan, 0, NULL), "angles 0");
  REFUSES(nfft_radon_set_option(plan, NFFT_RADON_OPTION_CENTRE, 2.6), "centre detector");
  REFUSES(nfft_radon_set_option(plan, NFFT_RADON_OPTION_SPACING, 17), "spacing 17");
  REFUSES(nfft_radon_set_option(plan, NFFT_RADON_OPTION_TOLERANCE, NAN), "tolerance");
  REFUSES(nfft_radon_set_option(plan, NFFT_RADON_OPTION_FILTER, 5), "filter 5");
  REFUSES(nfft_radon_set_option(plan, (nfft_radon_option)99, 0), "option 99");
  REFUSES(nfft_radon_execute_inverse(plan, -1, before, image), "slices");
  REFUSES(nfft_radon_execute_centring(plan, 1, NULL), "sinogram NULL");
  REQUIRE_OK(nfft_radon_execute(plan, 1, image, sinogram));
  EXPECT(same_numbers(sinogram, before, 6), "a refused setting has counted");

  int calls = 0;
  REQUIRE_OK(nfft_radon_set_progress(plan, stop_at_once, &calls));
  EXPECT_STATUS(nfft_radon_execute_inverse(plan, 2, (double[12]){1}, (double[8]){0}),
                NFFT_WARNING_CONVERGENCE);
  EXPECT(calls == 1, "%d calls", calls);
  nfft_radon_destroy(plan), nfft_radon_destroy(plan = NULL);

  REFUSES(nfft_radon_set_option(plan, NFFT_RADON_OPTION_STEPS, 1), "plan NULL");
  REFUSES(nfft_radon_get_option(plan, NFFT_RADON_OPTION_STEPS, &value), "plan NULL");
  REFUSES(nfft_radon_set_angles(plan, 2, NULL), "plan NULL");
  REFUSES(nfft_radon_set_progress(plan, NULL, NULL), "plan NULL");
  REFUSES(nfft_radon_execute(plan, 1, image, sinogram), "plan NULL");
  REFUSES(nfft_radon_get_result(plan, NFFT_RADON_RESULT_DEAD_PIXELS, &value), "plan NULL");
  REFUSES(nfft_radon(NULL, image, sinogram), "geometry NULL");
}

TEST(the_last_step_does_not_hide_the_message_of_a_warning)
{
  const nfft_radon_geometry g = {4, 4, 1, 5, 6, NULL, 3, 1, 1e-20};
  double sinogram[30] = {1, 2, 3}, image[16];
  EXPECT_STATUS(nfft_radon_invert(&g, &(nfft_radon_options){.steps = 1}, sinogram, image),
                NFFT_WARNING_ACCURACY);
  EXPECT(message_has("tolerance") && !message_has("converged"), "%s", nfft_last_error());
}
