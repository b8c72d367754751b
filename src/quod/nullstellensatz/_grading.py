"""Which degrees of multiplier can take part in a certificate."""

import itertools
import math
from collections.abc import Sequence

from quod._polynomials import Polynomial, degree, monomial_degree, variables_of
from quod.nullstellensatz._identity import Question


def multiplier_degrees(question: Question) -> dict[int, list[int]]:
    """For each degree of polynomial, the degrees of multiplier that can take part.

    If all terms of each polynomial agree in degree modulo g, the matrix splits into blocks by
    degree modulo g, and only the block of the constant term matters.
    """
    period = 1 if question.nonzero else _period(question.polynomials)
    return {
        own: [d for d in range(question.degree + 1) if math.gcd(period, own + d) == period]
        for own in set(map(degree, question.polynomials))
    }


def can_help(question: Question) -> bool:
    """False only if a certificate of this degree implies one of a lower degree.

    That is so if the grading admits no new column. It is also so if the new columns reach a higher
    degree than any column of another polynomial, and belong to polynomials in one variable each,
    as those of vertices do. These are a Gröbner basis, so their sum can do without that degree.
    """
    allowed = multiplier_degrees(question)
    growing = {own for own, degrees in allowed.items() if question.degree in degrees}
    if not growing or question.nonzero:
        return bool(growing)
    others = (
        own + degrees[-1] for own, degrees in allowed.items() if degrees and own not in growing
    )
    if min(growing) + question.degree <= max(others, default=0):
        return True
    variables = [variables_of(f) for f in question.polynomials if degree(f) in growing]
    is_basis = all(len(own) == 1 for own in variables) and len(set().union(*variables)) == len(
        variables
    )
    return not is_basis


def _period(polynomials: Sequence[Polynomial]) -> int:
    """The largest g such that each polynomial's terms agree in degree modulo g; 0 if they agree."""
    degrees = {frozenset(map(monomial_degree, f)) for f in polynomials}
    return math.gcd(
        *{high - low for own in degrees for low, high in itertools.pairwise(sorted(own))}
    )
