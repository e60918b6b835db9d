"""Compares `complex_roots` with NumPy's `roots`: backward error, forward error and time.

    pip install numpy mpmath
    cargo build --release --example roots
    python3 benches/numpy_roots.py target/release/examples/roots

Errors are the worst over the roots (of a long polynomial, 25 of them), relative, in units of 2^-53.
The true roots are planted, or else are the limits of Newton's method in 300 bits from each result.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import subprocess
import sys
import time

import mpmath
import numpy as np

mpmath.mp.prec = 300
UNIT = 2.0**-53


def ours(coeffs):
    text = " + ".join(f"({complex(a).real!r} + {complex(a).imag!r}i)*x^{k}" for k, a in enumerate(coeffs[::-1]))
    run = subprocess.run(sys.argv[1], input=text, capture_output=True, text=True, check=True)
    return [complex(line.replace("i", "j")) for line in run.stdout.split()], float(run.stderr.split()[-2])


def numpys(coeffs):
    started = time.perf_counter()
    return np.roots(coeffs), time.perf_counter() - started


def errors(coeffs, roots, planted):
    coeffs = [mpmath.mpmathify(complex(a)) for a in coeffs]
    sizes, backward, forward = [abs(a) for a in coeffs], 0, 0
    for root in roots[:: len(roots) // 25 if len(roots) > 100 else 1]:
        z = true = mpmath.mpmathify(complex(root))
        backward = max(backward, abs(mpmath.polyval(coeffs, z)) / mpmath.polyval(sizes, abs(z)))
        if planted:
            true = min(planted, key=lambda x: abs(x - z))
        for _ in range(0 if planted else 60):
            value, slope = mpmath.polyval(coeffs, true, derivative=True)
            if not slope or abs(value) < 1e-25 * abs(slope * true):
                break
            true -= value / slope
        forward = max(forward, abs(z - true) / abs(true) if true else 1)
    return float(backward / UNIT), float(forward / UNIT)


def cases():
    rng = np.random.default_rng(1)
    for degree in 5, 50, 1000:
        yield f"random {degree}", rng.normal(size=degree + 1), None
    yield "complex 1000", rng.normal(size=1001) + 1j * rng.normal(size=1001), None
    yield "x^1000 - 1", [1] + [0] * 999 + [-1], None
    yield "Wilkinson 20", np.poly(np.arange(1.0, 21)), None
    yield "Chebyshev 40", np.polynomial.chebyshev.cheb2poly([0] * 40 + [1])[::-1], None
    yield "exp to 60 terms", [float(1 / mpmath.factorial(k)) for k in range(60, -1, -1)], None
    yield "roots 2^-k, 30", np.poly(0.5 ** np.arange(30)), None
    yield "(x - 0.1)^6", np.poly([0.1] * 6), None
    for planted in [1] * 3, [1] * 12, [2] * 5 + [-3] * 4 + [1j, -1j] * 2:
        yield f"multiple {len(planted)}", np.poly(planted), planted
    yield "1e-100 to 1e100", rng.normal(size=41) * 10 ** rng.uniform(-100, 100, 41), None


print("case", *(f"{what} {who}" for what in ("backward", "forward", "seconds") for who in ("ours", "NumPy")), sep="\t")
for name, coeffs, planted in cases():
    results = [(*errors(coeffs, roots, planted), seconds) for roots, seconds in (ours(coeffs), numpys(coeffs))]
    print(name, *(f"{figure:.2g}" for pair in zip(*results) for figure in pair), sep="\t", flush=True)
