package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;

/** JTransforms and scalar loops. */
public record PortableKernels(int lanes, Arithmetic arithmetic) implements TransformKernels {
  @Override
  public Fft fft(int n, Span scratch) {
    return new LibraryFft(n, lanes);
  }

  @Override
  public void split(Rows z, Rows out, Pairing pairing) {
    double[] m = pairing.forward;
    for (int k = pairing.first; 2 * k <= pairing.n; k++) {
      for (int lane = 0; lane < lanes; lane++) {
        int here = k * z.stride + lane;
        int there = (k == 0 ? 0 : pairing.n - k) * z.stride + lane;
        double xr = z.data[z.re + here] + z.data[z.re + there];
        double xi = z.data[z.im + here] - z.data[z.im + there];
        double yr = z.data[z.im + here] + z.data[z.im + there];
        double yi = z.data[z.re + there] - z.data[z.re + here];
        for (int entry = 2 * k + 1; entry >= 2 * k; entry--) {
          int row = pairing.rows[entry] * out.stride + lane;
          out.data[out.re + row] = m[2 * entry] * xr + m[2 * entry + 1] * xi;
          out.data[out.im + row] = m[2 * entry] * yr + m[2 * entry + 1] * yi;
        }
      }
    }
  }

  @Override
  public void merge(Rows in, Rows z, Pairing pairing) {
    double[] m = pairing.backward;
    for (int k = pairing.first; 2 * k <= pairing.n; k++) {
      for (int lane = 0; lane < lanes; lane++) {
        int first = pairing.rows[2 * k] * in.stride + lane;
        int second = pairing.rows[2 * k + 1] * in.stride + lane;
        double xr = m[4 * k] * in.data[in.re + first] + m[4 * k + 2] * in.data[in.re + second];
        double xi = m[4 * k + 1] * in.data[in.re + first] + m[4 * k + 3] * in.data[in.re + second];
        double yr = m[4 * k] * in.data[in.im + first] + m[4 * k + 2] * in.data[in.im + second];
        double yi = m[4 * k + 1] * in.data[in.im + first] + m[4 * k + 3] * in.data[in.im + second];
        int here = k * z.stride + lane;
        int there = (k == 0 ? 0 : pairing.n - k) * z.stride + lane;
        z.data[z.re + here] = xr - yi;
        z.data[z.im + here] = yr + xi;
        z.data[z.re + there] = xr + yi;
        z.data[z.im + there] = yr - xi;
      }
    }
  }

  @Override
  public void copy(Rows from, Rows to, int first, int end, double factor) {
    for (int j = first; j < end; j++) {
      for (int lane = 0; lane < lanes; lane++) {
        to.data[to.re + j * to.stride + lane] =
            factor * from.data[from.re + j * from.stride + lane];
        to.data[to.im + j * to.stride + lane] =
            factor * from.data[from.im + j * from.stride + lane];
      }
    }
  }

  @Override
  public void cross(Crossing crossing, Span x, int at, Span y, int toAt) {
    for (int block = 0; block < crossing.blocks(); block++) {
      for (Crossing.Square square : crossing.squares()) {
        int a = x.offset + at + square.a().at(block);
        int b = x.offset + at + square.b().at(block);
        int to = y.offset + toAt + square.to().at(block);
        for (int i = 0; i < lanes; i++) {
          for (int j = 0; j < lanes; j++) {
            y.data[to + i * square.toStep() + j] = square.alpha() * x.data[a + j * 2 * lanes + i]
                + square.beta() * x.data[b + j * square.bStep() + i];
          }
        }
      }
    }
  }
}
