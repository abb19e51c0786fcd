/* Spreading and interpolation alone, joined to the caller's own FFT as a user would.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/random.h"
#include "support/refusal.h"

#include <math.h>
#include <stdlib.h>

enum {
  AXES = 4
};

struct mesh {
  const struct problem *problem;
  plan_type *plan;
  NFFT_INT n[AXES], points;
  real *phi_hat[AXES];
};

/* `n` may be all zero, for the planner's choice. */
static struct mesh mesh_make(const struct problem *problem, const NFFT_INT *n,
                             struct settings settings)
{
  struct mesh mesh = {problem, plan_begin(problem, settings), .points = 1};
  if (n[0])
    REQUIRE_OK(NFFT(set_grid)(mesh.plan, n));
  plan_finish(mesh.plan, problem);
  REQUIRE_OK(NFFT(get_grid)(mesh.plan, mesh.n));
  for (int t = 0; t < problem->d; t++) {
    EXPECT(!n[0] || mesh.n[t] == n[t], "n[%d] is %td", t, mesh.n[t]);
    mesh.points *= mesh.n[t];
    mesh.phi_hat[t] = guarded_array(problem->shape.N[t], sizeof(real));
    REQUIRE_OK(NFFT(get_phi_hat)(mesh.plan, t, mesh.phi_hat[t]));
  }
  return mesh;
}

static void mesh_free(struct mesh *mesh)
{
  for (int t = 0; t < mesh->problem->d; t++)
    guarded_free(mesh->phi_hat[t]);
  NFFT(destroy)(mesh->plan);
}

/* Coefficient `index` lies at the result in the grid's FFT, and has this phi_hat. */
static NFFT_INT place_of(const struct mesh *mesh, NFFT_INT index, real *phi_hat)
{
  const struct shape *shape = &mesh->problem->shape;
  NFFT_INT place = 0, step = 1;
  *phi_hat = 1;
  for (int t = mesh->problem->d - 1; t >= 0; t--) {
    const NFFT_INT N = shape->N[t], i = index % N;
    const NFFT_INT k = frequency_at(i, N, shape->order);
    place += (k + mesh->n[t]) % mesh->n[t] * step, *phi_hat *= mesh->phi_hat[t][i];
    step *= mesh->n[t], index /= N;
  }
  return place;
}

static void own_fft(const struct mesh *mesh, complex_real *grid, int sign)
{
  int n[AXES];
  for (int t = 0; t < mesh->problem->d; t++)
    n[t] = (int)mesh->n[t];
  const FFTW(plan) fft = FFTW(plan_dft)(mesh->problem->d, n, grid, grid, sign, FFTW_ESTIMATE);
  FFTW(execute)(fft);
  FFTW(destroy_plan)(fft);
}

static void check_with_own_fft(const struct mesh *mesh, struct problem *problem, double bound)
{
  complex_real *grid = guarded_array(mesh->points, sizeof *grid);
  struct outputs outputs = outputs_blank(problem);
  real phi_hat = 1;
  REQUIRE_OK(NFFT(spread)(mesh->plan, 1, problem->input[ADJOINT], grid));
  own_fft(mesh, grid, -problem->shape.sign);
  for (NFFT_INT i = 0; i < problem->N_total; i++) {
    const NFFT_INT place = place_of(mesh, i, &phi_hat);
    outputs.values[ADJOINT][i] = grid[place] / phi_hat;
  }
  for (NFFT_INT l = 0; l < mesh->points; l++)
    grid[l] = 0;
  for (NFFT_INT i = 0; i < problem->N_total; i++) {
    const NFFT_INT place = place_of(mesh, i, &phi_hat);
    grid[place] = problem->input[FORWARD][i] / phi_hat;
  }
  own_fft(mesh, grid, problem->shape.sign);
  guarded_seal(grid);
  REQUIRE_OK(NFFT(interpolate)(mesh->plan, 1, grid, outputs.values[FORWARD]));
  for (int direction = FORWARD; direction <= ADJOINT; direction++)
    EXPECT_AT_MOST(problem_error(problem, direction, outputs.values[direction]), bound);
  outputs_free(&outputs);
  guarded_free(grid);
}

/* A complex array is a batch of two real ones. */
static void check_real_batches(const struct mesh *mesh)
{
  const NFFT_INT length[] = {mesh->points, mesh->problem->shape.M};
  for (int spread = 0; spread <= 1; spread++) {
    const NFFT_INT inputs = length[spread], outputs = length[!spread];
    complex_real *in = allocate(inputs, sizeof *in), *out = allocate(outputs, sizeof *out);
    real *parts_in = guarded_array(2 * inputs, sizeof(real));
    real *parts_out = guarded_array(2 * outputs, sizeof(real));
    random_fill(in, inputs, 1);
    for (NFFT_INT i = 0; i < inputs; i++)
      parts_in[i] = MATH(creal)(in[i]), parts_in[inputs + i] = MATH(cimag)(in[i]);
    guarded_seal(parts_in);
    REQUIRE_OK((spread ? NFFT(spread) : NFFT(interpolate))(mesh->plan, 1, in, out));
    REQUIRE_OK(
        (spread ? NFFT(spread_real) : NFFT(interpolate_real))(mesh->plan, 2, parts_in, parts_out));
    const long double norm = l2_norm(out, outputs);
    for (NFFT_INT i = 0; i < outputs; i++)
      out[i] -= parts_out[i] + I * parts_out[outputs + i];
    EXPECT_AT_MOST(l2_norm(out, outputs), 8 * EPSILON * norm);
    free(in);
    free(out);
    guarded_free(parts_in);
    guarded_free(parts_out);
  }
}

TEST(make_the_transform_with_any_grid)
{
  const struct {
    struct shape shape;
    NFFT_INT n[AXES];
  } cases[] = {
      {{{50}, .M = 3000}},
      {{{50}, .M = 100, .sign = 1}, {101}},
      {{{20000}, .M = 200, .sign = 1}, {40960}},
      {{{20000}, .M = 200}, {40001}},
      {{{20000}, .M = 200}, {256 * 149}},
      {{{30, 21}, .M = 4000, .order = NFFT_ORDER_FFT}},
      {{{30, 21}, .M = 300, .sign = 1, .period = 3, .layout = CLUSTERED}, {61, 43}},
      {{{1, 9, 1}, .M = 50}, {7, 19, 1}},
      {{{10, 1, 12, 8}, .M = 200, .sign = 1, .layout = EDGES}},
      {{{8, 8, 8}, .M = 0}, {16, 17, 18}},
  };
  for (size_t i = 0; i < COUNT(cases); i++) {
    struct problem problem = problem_make(cases[i].shape);
    const double tolerance = i % 2 ? 1e-3 : FINE_TOLERANCE;
    struct mesh mesh = mesh_make(&problem, cases[i].n,
                                 (struct settings){tolerance, NFFT_METHOD_GRIDDING, .threads = 2});
    check_with_own_fft(&mesh, &problem, tolerance);
    check_real_batches(&mesh);
    check_plan(mesh.plan, &problem, tolerance);
    mesh_free(&mesh);
    problem_free(&problem);
  }
}

/* Cloud in cell: the B-spline of width 2 shares a charge between its two neighbours. */
TEST(a_charge_lands_where_it_lies_with_either_sign)
{
  for (int sign = -1; sign <= 1; sign += 2) {
    const real x = 2.25F, charge = 4, expected[8] = {0, 0, 3, 1};
    struct problem problem =
        problem_from((struct shape){{8}, 1, .sign = sign, .period = 8}, &x, NULL, NULL);
    struct mesh mesh =
        mesh_make(&problem, (NFFT_INT[]){8},
                  (struct settings){0.9, .width = 2, .window = NFFT_WINDOW_B_SPLINE});
    real grid[8];
    REQUIRE_OK(NFFT(spread_real)(mesh.plan, 1, &charge, grid));
    for (int l = 0; l < 8; l++)
      EXPECT_AT_MOST(MATH(fabs)(grid[l] - expected[l]), 16 * EPSILON);
    mesh_free(&mesh);
    problem_free(&problem);
  }
}

TEST(bad_input_is_named)
{
  struct problem problem = problem_make((struct shape){{8, 8}, .M = 2});
  complex_real grid[256], f[2];
  NFFT_INT n[2];
  real phi_hat[8];
  plan_type *plan = plan_begin(&problem, DIRECT(1e-3));
  EXPECT_REFUSAL(NFFT(set_grid)(plan, NULL), NFFT_ERROR_ARGUMENT, "n NULL");
  EXPECT_REFUSAL(NFFT(set_grid)(plan, (NFFT_INT[]){8, 7}), NFFT_ERROR_ARGUMENT, "n 1 7");
  EXPECT_REFUSAL(NFFT(set_grid)(plan, (NFFT_INT[]){1 << 30, 1 << 30}), NFFT_ERROR_SIZE, "n limit");
  EXPECT_REFUSAL(NFFT(get_grid)(plan, n), NFFT_ERROR_STATE, "nodes");
  plan_finish(plan, &problem);
  EXPECT_REFUSAL(NFFT(spread)(plan, 1, f, grid), NFFT_ERROR_STATE, "set_grid");
  EXPECT_REFUSAL(NFFT(set_grid)(plan, (NFFT_INT[]){16, 16}), NFFT_ERROR_STATE, "before");
  NFFT(destroy)(plan);

  plan = plan_begin(&problem, DIRECT(1e-3));
  REQUIRE_OK(NFFT(set_grid)(plan, (NFFT_INT[]){16, 16}));
  EXPECT_REFUSAL(NFFT(set_nodes)(plan, 2, problem.x), NFFT_ERROR_ARGUMENT, "grid method");
  REQUIRE_OK(NFFT(set_option)(plan, NFFT_OPTION_METHOD, NFFT_METHOD_AUTO));
  plan_finish(plan, &problem);
  EXPECT_REFUSAL(NFFT(get_phi_hat)(plan, 2, phi_hat), NFFT_ERROR_ARGUMENT, "t 2");
  EXPECT_REFUSAL(NFFT(interpolate)(plan, 1, NULL, f), NFFT_ERROR_ARGUMENT, "grid NULL");
  EXPECT_REFUSAL(NFFT(interpolate)(plan, 1, grid, grid + 255), NFFT_ERROR_ARGUMENT, "grid overlap");
  NFFT(destroy)(plan);
  problem_free(&problem);
}

/* Such a plan transforms without a grid, and reads back as the gridding that these calls get. */
TEST(default_plans_on_dense_nodes_have_a_grid_too)
{
  static const struct shape shapes[] = {
      {{200}, .M = BY_PRECISION(20000, 20000, 500)},
      {{301}, .M = BY_PRECISION(20001, 20001, 500), OUTSIDE, 1, NFFT_ORDER_FFT, .period = 0.7}};
  const double tolerances[] = {1e-3, BY_PRECISION(2e-5, 1e-13, 1e-13)};
  for (size_t i = 0; i < COUNT(shapes) * COUNT(tolerances); i++) {
    struct problem problem = problem_make(shapes[i / COUNT(tolerances)]);
    const double tolerance = tolerances[i % COUNT(tolerances)];
    const NFFT_INT any[AXES] = {0};
    struct mesh mesh = mesh_make(&problem, any, AUTOMATIC(tolerance));
    plan_type *named = plan_make(&problem, GRIDDING(tolerance));
    EXPECT((option_of(mesh.plan, NFFT_OPTION_TAYLOR_TERMS) > 0) == BY_PRECISION(true, true, false),
           "another method ran");
    const nfft_option options[] = {NFFT_OPTION_METHOD,        NFFT_OPTION_WIDTH,
                                   NFFT_OPTION_OVERSAMPLING,  NFFT_OPTION_WINDOW,
                                   NFFT_OPTION_WINDOW_SOURCE, NFFT_OPTION_TABLE_DENSITY};
    for (size_t o = 0; o < COUNT(options); o++)
      EXPECT(option_of(mesh.plan, options[o]) == option_of(named, options[o]), "option %d differs",
             options[o]);
    check_with_own_fft(&mesh, &problem, tolerance);
    check_real_batches(&mesh);
    check_plan(mesh.plan, &problem, tolerance);

    struct problem moved = problem_make(problem.shape);
    plan_finish(mesh.plan, &moved);
    REQUIRE_OK(NFFT(get_grid)(mesh.plan, mesh.n));
    mesh.points = mesh.n[0];
    REQUIRE_OK(NFFT(get_phi_hat)(mesh.plan, 0, mesh.phi_hat[0]));
    check_with_own_fft(&mesh, &moved, tolerance);
    NFFT(destroy)(named);
    mesh_free(&mesh);
    problem_free(&moved), problem_free(&problem);
  }
}
