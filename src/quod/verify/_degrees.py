"""The degree sequence inside a claim."""

from typing import Any

from quod.errors import counted
from quod.verify._fields import boolean, field, integers
from quod.verify._input import are_same_integers


def claimed_degrees(claim: Any) -> list[int]:
    return integers(field(claim, "degrees"), "the degrees", 0)


def claims_connected(claim: Any) -> bool:
    return boolean(field(claim, "connected"), '"connected"')


def subject(claim: Any) -> str:
    """What the claim says there is, or is not."""
    degrees = claimed_degrees(claim)
    graph = "connected simple graph" if claims_connected(claim) else "simple graph"
    if 0 < len(degrees) <= 20 and max(degrees) < 10**9:
        return f"{graph} has the degree{'s' * (len(degrees) > 1)} {', '.join(map(str, degrees))}"
    return f"{graph} has the {counted(len(degrees), 'degree')} listed"


def matches(claim: Any, degrees: Any) -> bool:
    return are_same_integers(claimed_degrees(claim), degrees, "degrees")
