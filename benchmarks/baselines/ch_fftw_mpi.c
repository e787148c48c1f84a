/* Baseline: the step of ch_fftw.c in three dimensions, on FFTW's MPI interface.
 *
 * The modes stay transposed, so each transform takes one all-to-all. Rows of points are padded.
 * Build: mpicc -O3 -march=native -ffast-math -fopenmp-simd ch_fftw_mpi.c -lfftw3_mpi -lfftw3 -lm -o ch_fftw_mpi
 * Run:   mpirun -np RANKS ch_fftw_mpi N STEPS      (prints the energy and ms a step)
 */
#include <fftw3-mpi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double EPS2 = 0.01, DT = 1e-4, S = 2;

static double wavenumber(long i, long n) { return i <= n / 2 ? i : i - n; }
static double bulk(double u) { double w = u * u - 1; return w * w / 4 - S / 2 * u * u; }
static double slope(double u) { return u * (u * u - 1 - S); }
static double *zeros(long n) { return memset(fftw_alloc_real(n), 0, n * sizeof(double)); }
static void add_up(double *sums, int n) { MPI_Allreduce(MPI_IN_PLACE, sums, n, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD); }

int main(int argc, char **argv) {
  if (argc != 3) { fputs("usage: ch_fftw_mpi N STEPS\n", stderr); return 2; }
  MPI_Init(&argc, &argv);
  fftw_mpi_init();
  long n = atol(argv[1]), steps = atol(argv[2]), half = n / 2 + 1, row = 2 * half;
  ptrdiff_t planes, firstPlane, columns, firstColumn;
  long room = fftw_mpi_local_size_3d_transposed(n, n, half, MPI_COMM_WORLD, &planes, &firstPlane, &columns, &firstColumn);
  long rows = planes * n, modes = columns * n * half;
  double points = pow(n, 3);

  double *u = zeros(2 * room), *old = zeros(2 * room), *g = zeros(2 * room), *p = zeros(2 * room), *q = zeros(2 * room);
  double *uh = zeros(2 * room), *oldh = zeros(2 * room), *qh = zeros(2 * room), *a = zeros(2 * room), *b = zeros(2 * room);
  double *k2 = zeros(room), *inverse = zeros(room);
  fftw_plan forward = fftw_mpi_plan_dft_r2c_3d(n, n, n, g, (fftw_complex *)a, MPI_COMM_WORLD,
                                               FFTW_MEASURE | FFTW_PRESERVE_INPUT | FFTW_MPI_TRANSPOSED_OUT);
  fftw_plan backward = fftw_mpi_plan_dft_c2r_3d(n, n, n, (fftw_complex *)a, p, MPI_COMM_WORLD,
                                                FFTW_MEASURE | FFTW_MPI_TRANSPOSED_IN);

  for (long m = 0; m < modes; m++) {
    double kx = m % half, kz = wavenumber(m / half % n, n), ky = wavenumber(firstColumn + m / half / n, n);
    k2[m] = kx * kx + ky * ky + kz * kz;
  }
  double sum = 0, oldSum;
  for (long r = 0; r < rows; r++)
    for (long i = r * row; i < r * row + n; i++) {
      double h = 2 * M_PI / n, x = i % row * h, y = r % n * h, z = (firstPlane + r / n) * h;
      old[i] = u[i] = g[i] = 0.1 + 0.3 * sin(3 * x) * cos(2 * y) * cos(z) + 0.2 * cos(5 * x + y);
      sum += bulk(u[i]);
    }
  add_up(&sum, 1);
  oldSum = sum;
  fftw_mpi_execute_dft_r2c(forward, g, (fftw_complex *)uh);
  for (long m = 0; m < 2 * modes; m++) oldh[m] = uh[m] /= points;
  for (long i = 0; i < rows * row; i++) g[i] = slope(u[i]);

  MPI_Barrier(MPI_COMM_WORLD);
  double start = MPI_Wtime();
  for (int step = 0; step < steps; step++) {
    /* Backward Euler starts the run: weights (1, 1, 0) in place of (3/2, 2, 1/2). */
    double w0 = step ? 1.5 : 1, w1 = step ? 2 : 1, w2 = step ? 0.5 : 0;
    if (step < 2)
      for (long m = 0; m < modes; m++) inverse[m] = 1 / (w0 + DT * k2[m] * (EPS2 * k2[m] + S));
    fftw_execute(forward);
#pragma omp simd
    for (long m = 0; m < modes; m++)
      for (int c = 0; c < 2; c++) {
        long j = 2 * m + c;
        b[j] = qh[j] = -DT / points * k2[m] * inverse[m] * a[j];
        a[j] = oldh[j] = (w1 * uh[j] - w2 * oldh[j]) * inverse[m] + qh[j];
      }
    fftw_mpi_execute_dft_c2r(backward, (fftw_complex *)a, p);
    fftw_mpi_execute_dft_c2r(backward, (fftw_complex *)b, q);

    /* p is the eta = 1 solution; the residual is a quartic in s = eta - 1. */
    double c0 = 0, c1 = 0, c2 = 0, c3 = 0, c4 = 0, d0 = 0, d1 = 0;
    for (long r = 0; r < rows; r++)
#pragma omp simd reduction(+ : c0, c1, c2, c3, c4, d0, d1)
      for (long i = r * row; i < r * row + n; i++) {
        double x = p[i], y = q[i], y2 = y * y;
        c0 += bulk(x); c1 += slope(x) * y; c2 += (3 * x * x - 1 - S) / 2 * y2;
        c3 += x * y * y2; c4 += y2 * y2 / 4;
        d0 += g[i] * (w0 * x - w1 * u[i] + w2 * old[i]); d1 += w0 * g[i] * y;
      }
    double c[7] = {c0, c1, c2, c3, c4, d0, d1}, *d = c + 5, s = 0;
    add_up(c, 7);
    for (int i = 0; i < 8; i++)
      s -= (w0 * (c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])))) - w1 * sum + w2 * oldSum - (1 + s) * (d[0] + s * d[1]))
           / (w0 * (c[1] + s * (2 * c[2] + s * (3 * c[3] + 4 * s * c[4]))) - d[0] - d[1] - 2 * s * d[1]);
    if (!(fabs(s) <= 0.1)) s = 0;
    oldSum = sum;
    sum = c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])));

    for (long r = 0; r < rows; r++)
#pragma omp simd
      for (long i = r * row; i < r * row + n; i++) { old[i] = p[i] + s * q[i]; g[i] = slope(2 * old[i] - u[i]); }
#pragma omp simd
    for (long j = 0; j < 2 * modes; j++) oldh[j] += s * qh[j];
    double *t = u; u = old; old = t;
    t = uh; uh = oldh; oldh = t;
  }
  double seconds = MPI_Wtime() - start, energy = 0;
  for (long m = 0; m < modes; m++) {
    double weight = m % half == 0 || 2 * (m % half) == n ? 0.5 : 1;
    energy += weight * (EPS2 * k2[m] + S) * (uh[2 * m] * uh[2 * m] + uh[2 * m + 1] * uh[2 * m + 1]);
  }
  add_up(&energy, 1);
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 0)
    printf("energy %.12g\nms_per_step %.5g\n", (energy + sum / points) * pow(2 * M_PI, 3), 1e3 * seconds / steps);
  MPI_Finalize();
}
