"""A root modulo n of a Hilbert class polynomial, found one prime degree at a time.

The class group permutes the polynomial's complex roots. For a subgroup of order p, the sums over
its cosets are the roots of an integer polynomial V of a degree p times smaller. Given a root θ of V
modulo n, the polynomial of one coset has the coefficients Wₖ(θ)/V′(θ), where the Wₖ are integer
polynomials too (Enge and Morain, "Fast decomposition of polynomials with known Galois group").
So class number 96 costs five square roots and a cubic, not a root of degree 96.

The complex numbers are FLINT's balls, so a rounded coefficient is right or is refused.
"""

import functools
import math
import random
from collections.abc import Sequence
from typing import Any, NamedTuple

import flint
from gmpy2 import mpz

from quod.primes._ecpp.class_group import Form, tower
from quod.primes._ecpp.links import Big
from quod.primes._ecpp.roots import Residues


class _Floor(NamedTuple):
    """One step of the tower: the coset's k-th coefficient is numerators[k](θ) / denominator(θ)."""

    numerators: list[list[Big]]
    denominator: list[Big]


class _TooCoarse(Exception):
    """The precision did not determine an integer."""


def j_invariant(discriminant: int, residues: Residues, rng: random.Random) -> Big:
    """The j-invariant of a curve modulo n with complex multiplication by this discriminant."""
    ground, floors = _decomposition(discriminant)
    root = residues.polynomial_root(ground, rng)
    for floor in floors:
        scale = residues.divide(1, _evaluate(floor.denominator, root, residues.n))
        lower = [_evaluate(top, root, residues.n) * scale % residues.n for top in floor.numerators]
        root = residues.polynomial_root([*lower, -root, 1], rng)
    return root


@functools.lru_cache(maxsize=256)
def _decomposition(discriminant: int) -> tuple[list[Big], list[_Floor]]:
    forms, indices = tower(discriminant)
    # |j| is about exp(π√|D| / a), and no coefficient is much larger than the product of all.
    sizes = [max(10, math.pi * math.sqrt(-discriminant) / a / math.log(2)) for a, _, _ in forms]
    if len(indices) > 1:  # a coset's sum is about as large as its largest term
        cosets = (sizes[i : i + indices[0]] for i in range(0, len(sizes), indices[0]))
        ranked = [sorted(coset) for coset in cosets]
        sizes = [coset[-1] for coset in ranked] + [max(sum(coset[:-1]) for coset in ranked)]
    precision, saved = int(sum(sizes)) + 64 + len(forms), flint.ctx.prec
    try:
        while True:
            flint.ctx.prec = precision
            try:
                return _decompose(_j_values(forms, discriminant), indices)
            except _TooCoarse:
                precision += precision // 2
    finally:
        flint.ctx.prec = saved


def _j_values(forms: Sequence[Form], discriminant: int) -> list[Any]:
    height = flint.arb(-discriminant).sqrt()
    values = {(a, b): (flint.acb(-b, height) / (2 * a)).modular_j() for a, b, _ in forms if b >= 0}
    return [values[a, b] if b >= 0 else values[a, -b].conjugate() for a, b, _ in forms]


def _decompose(values: list[Any], indices: Sequence[int]) -> tuple[list[Big], list[_Floor]]:
    """The polynomial at the bottom of the tower, and the floors above it, lowest first."""
    floors = []
    for size in indices[:-1]:
        cosets = [
            flint.acb_poly.from_roots(values[i : i + size]).coeffs()
            for i in range(0, len(values), size)
        ]
        values = [-coset[size - 1] for coset in cosets]
        *numerators, denominator = _partial_fractions(cosets)
        derivative = _rounded(denominator.derivative())
        floors.append(_Floor([_rounded(top) for top in numerators], derivative))
    return _rounded(flint.acb_poly.from_roots(values)), floors[::-1]


def _partial_fractions(cosets: Sequence[list[Any]]) -> list[Any]:
    """Σ cₖ / (Y − θ) over the cosets: a numerator for each lower coefficient cₖ, and then V."""
    if len(cosets) == 1:
        *lower, minus_sum, _ = cosets[0]
        return [*(flint.acb_poly([c]) for c in lower), flint.acb_poly([minus_sum, 1])]
    *left, left_v = _partial_fractions(cosets[: len(cosets) // 2])
    *right, right_v = _partial_fractions(cosets[len(cosets) // 2 :])
    return [*(a * right_v + b * left_v for a, b in zip(left, right, strict=True)), left_v * right_v]


def _rounded(polynomial: Any) -> list[Big]:
    integers = [c.real.unique_fmpz() for c in polynomial.coeffs()]
    if any(c is None for c in integers):
        raise _TooCoarse
    return [mpz(int(c)) for c in integers]


def _evaluate(coefficients: Sequence[Big], x: Big, n: Big) -> Big:
    value = mpz(0)
    for coefficient in reversed(coefficients):
        value = (value * x + coefficient) % n
    return value
