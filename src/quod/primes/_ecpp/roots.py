"""Square roots, and roots of polynomials that split, modulo a probable prime."""

import functools
import itertools
import random
from collections.abc import Iterable, Sequence
from typing import Any

import gmpy2
from gmpy2 import jacobi, mpz

from quod.primes._ecpp.links import Big, NotPrime
from quod.primes._ecpp.powers import Workers
from quod.verify.prime import lucas_v

_ATTEMPTS = 200


class Residues:
    """Arithmetic modulo n. Whatever shows that n is composite raises `NotPrime`."""

    def __init__(self, n: Big) -> None:
        self.n = mpz(n)
        if gmpy2.is_square(self.n):
            raise NotPrime
        self._twos = gmpy2.bit_scan1(self.n - 1)
        self._half_odd = self.n >> (self._twos + 1)  # n − 1 = 2^twos · (2 half_odd + 1)
        self._non_residue = next(z for z in itertools.count(2) if jacobi(z, self.n) == -1)
        self._powers: dict[Big, Big] = {}

    def divide(self, top: Big, bottom: Big) -> Big:
        try:
            return top * gmpy2.invert(bottom, self.n) % self.n
        except ZeroDivisionError:
            raise NotPrime from None

    def prepare_square_roots(self, values: Iterable[int], workers: Workers) -> None:
        """Compute together the powers that the square roots of these small values need."""
        wanted = [*values, self._non_residue] if self._twos > 1 else values
        new = [value for value in wanted if value not in self._powers]
        powers = workers.powers([(value, self._half_odd, self.n) for value in new])
        self._powers.update(zip(new, powers, strict=True))

    def square_root(self, value: Big) -> Big:
        """A square root of a quadratic residue."""
        if value % self.n == 0:
            return mpz(0)
        many_twos = self._twos**2 > 8 * self.n.bit_length()
        root = self._by_lucas(value) if many_twos else self._by_tonelli(value)
        if (root * root - value) % self.n:
            raise NotPrime
        return root

    def polynomial_root(self, coefficients: Sequence[Big], rng: random.Random) -> Big:
        """A root of a monic polynomial that splits; the constant term comes first."""
        while len(coefficients) > 3:
            if len(coefficients) == 4 and (root := self._cubic_root(*coefficients[:3])):
                return root
            coefficients = self._proper_factor(coefficients, rng)
        if len(coefficients) == 2:
            return -coefficients[0] % self.n
        c, b, _ = coefficients
        return self.divide(self.square_root((b * b - 4 * c) % self.n) - b, 2)

    def _half_odd_power(self, value: Big) -> Big:
        if value not in self._powers:
            self._powers[value] = pow(value, self._half_odd, self.n)
        return self._powers[value]

    def _by_tonelli(self, value: Big) -> Big:
        n, power = self.n, self._half_odd_power(value)
        root = value * power % n
        error = root * power % n  # root² = value · error, and the order of error is a power of 2
        if error == 1:
            return root
        unit = self._half_odd_power(self._non_residue) ** 2 * self._non_residue % n
        for doublings in reversed(range(self._twos - 1)):
            square = unit * unit % n
            if pow(error, 1 << doublings, n) != 1:
                root, error = root * unit % n, error * square % n
            unit = square
        return root

    def _by_lucas(self, value: Big) -> Big:
        """Müller's method, whose time does not depend on the power of 2 in n − 1."""
        n = self.n
        for t in range(1, _ATTEMPTS * n.bit_length()):
            if jacobi(value * t * t - 4, n) == -1:
                return self.divide(lucas_v(n >> 2, (value * t * t - 2) % n, n), t)
        raise NotPrime

    def _cubic_root(self, c: Big, b: Big, a: Big) -> Big | None:
        """Cardano's root of x³ + ax² + bx + c, if the cube root in it is a plain power.

        With y = 3x + a the cubic is y³ − 3·norm·y − trace, and y = u + ū. The ratio u/ū lies in
        the group of order n ± 1 that 3 divides, and Lucas sequences give its trace.
        """
        n = self.n
        third = (n + 1) // 3
        norm, trace = (a * a - 3 * b) % n, (9 * a * b - 2 * a**3 - 27 * c) % n
        if third % 3 == 0 or norm == 0 or trace == 0:
            return None
        ratio = lucas_v(pow(3, -1, third), self.divide(trace * trace, norm**3) - 2, n)
        x = self.divide(self.divide(trace, norm * (ratio - 1)) - a, 3)
        return x if (((x + a) * x + b) * x + c) % n == 0 else None

    def _proper_factor(self, coefficients: Sequence[Big], rng: random.Random) -> list[Big]:
        """Cantor–Zassenhaus, keeping the smallest part that the roots of unity at hand cut off."""
        ring = self._polynomials
        polynomial = ring([int(c) for c in coefficients])
        unit = 1 if self._twos == 1 else self.square_root(self.n - 1)
        for _ in range(_ATTEMPTS):
            base = ring([rng.getrandbits(30), 1])
            power = base.pow_mod(int(self.n >> min(self._twos, 2)), polynomial)
            parts = [polynomial.gcd(power - int(value)) for value in sorted({1, -1, unit, -unit})]
            if proper := [part for part in parts if 0 < part.degree() < polynomial.degree()]:
                return [mpz(int(c)) for c in min(proper, key=len).coeffs()]
        raise NotPrime

    @functools.cached_property
    def _polynomials(self) -> Any:
        import flint

        ring = flint.fmpz_mod_poly_ctx(int(self.n))
        if not ring.is_prime():  # FLINT would abort on a division that fails
            raise NotPrime
        return ring
