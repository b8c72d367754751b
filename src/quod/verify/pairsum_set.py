"""A set of integers and the number of its pairs that sum to a power of 2."""

from typing import Any

from quod.errors import counted
from quod.verify._fields import array, field, integer, integers, require
from quod.verify._input import are_same_integers
from quod.verify.pairsum_labels import is_power

INPUT = "integer set"
VERSIONS = (1,)


def describe(claim: Any) -> str:
    n, pairs = len(array(field(claim, "integers"), "integers")), _pairs(claim)
    counts = f"{counted(n, 'integer')} has {counted(pairs, 'pair')}"
    return f"A set of {counts} whose sum is a power of 2, so g({n}) ≥ {pairs}."


def check(claim: Any, evidence: Any) -> None:
    listed = integers(field(claim, "integers"), "integers")
    members = set(listed)
    require(len(members) == len(listed), "an integer is repeated")
    count = sum(_smaller_partners(y, members) for y in members if y > 0)
    require(count == _pairs(claim), f"the set has {counted(count, 'such pair')}")


def matches(claim: Any, data: Any) -> bool:
    return are_same_integers(integers(field(claim, "integers"), "integers"), data, "integers")


def _smaller_partners(y: int, members: set[int]) -> int:
    """Try each member or each power of 2 below 2y, whichever are fewer."""
    if len(members) <= y.bit_length():
        return sum(x < y and is_power(x + y) for x in members)
    return sum((1 << e) - y in members for e in range((2 * y - 1).bit_length()))


def _pairs(claim: Any) -> int:
    return integer(field(claim, "pairs"), "the number of pairs", 0, 2**53)
