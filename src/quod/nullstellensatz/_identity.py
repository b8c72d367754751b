"""What one degree of NulLA is asked, and what it finds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from quod._polynomials import (
    Monomial,
    Polynomial,
    collect,
    degree,
    in_field,
    monomial_degree,
    multiply,
)


@dataclass(frozen=True)
class Identity:
    """target = Σ multipliers[i] · polynomials[i]."""

    target: Monomial
    multipliers: dict[int, Polynomial]

    @property
    def degree(self) -> int:
        return max(map(degree, self.multipliers.values()))

    def holds(self, polynomials: Sequence[Polynomial], p: int) -> bool:
        products = (multiply(beta, polynomials[i]) for i, beta in self.multipliers.items())
        total = collect(term for product in products for term in product.items())
        return in_field(total, p) == {self.target: 1}


@dataclass(frozen=True)
class Question:
    """Is 1, or a monomial in the `nonzero` variables, in the span of these products?"""

    p: int  # 0 for Q
    variables: int
    polynomials: Sequence[Polynomial]  # reduced modulo p, and none of them 0
    degree: int
    nonzero: Sequence[int]


def grading_period(polynomials: Sequence[Polynomial]) -> int:
    """The largest g such that each polynomial's terms agree in degree modulo g; 0 if they agree."""
    return math.gcd(*(degree(f) - monomial_degree(m) for f in polynomials for m in f))


def monomial_count(variables: int, degree: int) -> int:
    """The number of monomials of exactly this degree."""
    return math.comb(variables + degree - 1, degree) if variables else int(degree == 0)
