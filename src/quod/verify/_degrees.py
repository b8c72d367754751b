"""The degree sequence inside a claim."""

from collections.abc import Iterable
from typing import Any

from quod.errors import InputError
from quod.verify._fields import boolean, field, integers


def claimed_degrees(claim: Any) -> list[int]:
    return integers(field(claim, "degrees"), "the degrees", 0)


def claims_connected(claim: Any) -> bool:
    return boolean(field(claim, "connected"), '"connected"')


def subject(claim: Any) -> str:
    """What the claim says there is, or is not."""
    degrees = claimed_degrees(claim)
    graph = "connected simple graph" if claims_connected(claim) else "simple graph"
    if 0 < len(degrees) <= 20 and max(degrees) < 10**9:
        return f"{graph} has the degrees {', '.join(map(str, degrees))}"
    return f"{graph} has the {len(degrees)} degrees listed"


def matches(claim: Any, degrees: Any) -> bool:
    """Whether these are the claim's degrees, in any order."""
    if not isinstance(degrees, Iterable) or isinstance(degrees, str):
        raise InputError(f"this certificate is about degrees, not a {type(degrees).__name__}")
    return sorted(degrees) == sorted(claimed_degrees(claim))
