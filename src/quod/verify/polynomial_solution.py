"""A solution of a polynomial system: every polynomial is 0 at it."""

import math
from fractions import Fraction
from typing import Any

from quod.verify._fields import array, field, require
from quod.verify._identity import Number, read_number
from quod.verify._system_claim import matches, read_claim

__all__ = ["INPUT", "VERSIONS", "check", "describe", "matches"]

INPUT = "system"
VERSIONS = (1,)

_MOST_BITS = 10**7


def describe(claim: Any) -> str:
    return read_claim(claim).in_words("has a solution over")


def check(claim: Any, evidence: Any) -> None:
    system = read_claim(claim)
    p = system.characteristic
    listed = array(field(evidence, "values"), "values", len(system.names))
    values = [read_number(value, p) for value in listed]
    for number, polynomial in enumerate(system.polynomials):
        total = sum(
            c * math.prod(_power(values[v], e, p) for v, e in m) for m, c in polynomial.items()
        )
        require((total % p if p else total) == 0, f"equation {number} fails")


def _power(base: Number, exponent: int, characteristic: int) -> Number:
    if characteristic:
        return pow(int(base), exponent, characteristic)
    bits = base.numerator.bit_length() + base.denominator.bit_length()
    require(bits * exponent <= _MOST_BITS, "a power is too large to compute")
    return Fraction(base) ** exponent
