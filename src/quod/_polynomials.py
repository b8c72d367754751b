"""Sparse polynomials with exact coefficients, for readers and solvers. The checkers have their own.

A monomial is a sorted tuple of (variable, exponent), with variables numbered from 0. A polynomial
maps monomials to coefficients that are not zero.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from quod._integers import to_decimal

Number: TypeAlias = int | Fraction
Monomial: TypeAlias = tuple[tuple[int, int], ...]
Polynomial: TypeAlias = dict[Monomial, Number]


def collect(terms: Iterable[tuple[Monomial, Number]]) -> Polynomial:
    total: Polynomial = {}
    for monomial, coefficient in terms:
        total[monomial] = total.get(monomial, 0) + coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def times(left: Monomial, right: Monomial) -> Monomial:
    if not left or not right or left[-1][0] < right[0][0]:
        return left + right
    powers = dict(left)
    for variable, exponent in right:
        powers[variable] = powers.get(variable, 0) + exponent
    return tuple(sorted(powers.items()))


def multiply(left: Polynomial, right: Polynomial) -> Polynomial:
    return collect((times(m, n), a * b) for m, a in left.items() for n, b in right.items())


def scale(polynomial: Polynomial, factor: Number) -> Polynomial:
    return collect((monomial, c * factor) for monomial, c in polynomial.items())


def monomial_degree(monomial: Monomial) -> int:
    return sum(exponent for _, exponent in monomial)


def degree(polynomial: Polynomial) -> int:
    return max(map(monomial_degree, polynomial), default=0)


def variables_of(polynomial: Polynomial) -> set[int]:
    return {variable for monomial in polynomial for variable, _ in monomial}


def rename(polynomial: Polynomial, image: Sequence[int] | Mapping[int, int]) -> Polynomial:
    """The polynomial after a one-to-one change of variables."""
    return {tuple(sorted((image[v], e) for v, e in m)): c for m, c in polynomial.items()}


def term_order(monomial: Monomial) -> tuple[int, Monomial]:
    """A sort key for the graded lexicographic order in which later variables are larger."""
    return monomial_degree(monomial), monomial[::-1]


def residue(number: Number, p: int) -> int:
    return number.numerator * pow(number.denominator, -1, p) % p


def in_field(polynomial: Polynomial, p: int) -> Polynomial:
    """The polynomial modulo a prime, or unchanged if p is 0."""
    return collect((m, residue(c, p)) for m, c in polynomial.items()) if p else polynomial


def number_to_text(number: Number) -> str:
    whole = to_decimal(number.numerator)
    return whole if number.denominator == 1 else f"{whole}/{to_decimal(number.denominator)}"


def number_to_json(number: Number) -> int | str:
    return number.numerator if number.denominator == 1 else number_to_text(number)


def to_json(polynomial: Polynomial) -> list[Any]:
    return [[number_to_json(c), list(map(list, m))] for m, c in polynomial.items()]


def to_text(polynomial: Polynomial, names: Sequence[str]) -> str:
    """The polynomial as the reader takes it.

    >>> to_text({((0, 2),): Fraction(-1, 2), ((0, 1), (1, 1)): 1, (): -3}, "xy")
    '-1/2*x^2 + x*y - 3'
    """
    terms = []
    for monomial in sorted(
        polynomial, key=lambda m: (-monomial_degree(m), [(v, -e) for v, e in m])
    ):
        coefficient = polynomial[monomial]
        factors = [names[v] + (f"^{e}" if e > 1 else "") for v, e in monomial]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, number_to_text(coefficient).lstrip("-"))
        terms.append(("- " if coefficient < 0 else "+ ") + "*".join(factors))
    text = " ".join(terms) or "+ 0"
    return text[2:] if text[0] == "+" else "-" + text[2:]
