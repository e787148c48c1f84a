"""Baseline: src/main/gflow/drop.gflow by SciPy's BDF, with spectral derivatives on the same grid.

Prints the final energy, and the seconds that the integration took.
"""
import time

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Array = NDArray[np.float64]

POINTS = 256
LENGTH = 2 * np.pi * np.sqrt(2)
K = 2 * np.pi * np.fft.rfftfreq(POINTS, LENGTH / POINTS)


def multiply(symbol: NDArray[np.complex128], u: Array) -> Array:
    return np.fft.irfft(symbol * np.fft.rfft(u))


def rate(_: float, h: Array) -> Array:
    mu = multiply(K**2 + 0j, h) + 1 / (3 * h**3) - 0.008 / (3 * h**6)
    return multiply(1j * K, h**3 * multiply(1j * K, mu))


def main() -> None:
    x = np.arange(POINTS) * LENGTH / POINTS
    start = time.perf_counter()
    run = solve_ivp(rate, (0, 200), 1 + 0.01 * np.cos(x / np.sqrt(2)), "BDF", rtol=1e-4, atol=1e-7)
    seconds = time.perf_counter() - start
    h = run.y[:, -1]
    density = multiply(1j * K, h)**2 / 2 - 1 / (6 * h**2) + 0.008 / (15 * h**5)
    print(f"energy {LENGTH * density.mean():.12g}\nseconds {seconds:.5g}")


if __name__ == "__main__":
    main()
