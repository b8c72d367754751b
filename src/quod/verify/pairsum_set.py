"""A set of integers and the number of its pairs that sum to a power of 2."""

from typing import Any

from quod.errors import InputError
from quod.verify._fields import array, field, integer, integers, require

INPUT = "integer set"
VERSIONS = (1,)


def describe(claim: Any) -> str:
    n, pairs = len(array(field(claim, "integers"), "integers")), _pairs(claim)
    return f"A set of {n} integers has {pairs} pairs that sum to a power of 2, so g({n}) ≥ {pairs}."


def check(claim: Any, evidence: Any) -> None:
    listed = integers(field(claim, "integers"), "integers")
    members = set(listed)
    require(len(members) == len(listed), "an integer is repeated")
    bits = (2 * max(members, default=0)).bit_length()
    require(len(members) * bits**2 <= 10**13, "the integers are too large to check")
    count = sum(x < (1 << e) - x and (1 << e) - x in members for x in members for e in range(bits))
    require(count == _pairs(claim), f"the set has {count} such pairs")


def matches(claim: Any, data: Any) -> bool:
    if not isinstance(data, list | tuple | set | frozenset | range):
        raise InputError(f"this certificate is about integers, not a {type(data).__name__}")
    return sorted(integers(field(claim, "integers"), "integers")) == sorted(data)


def _pairs(claim: Any) -> int:
    return integer(field(claim, "pairs"), "the number of pairs", 0, 2**53)
