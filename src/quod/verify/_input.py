"""The input that a claim is compared with, which comes from the caller."""

from collections.abc import Iterable, Mapping
from typing import Any

from quod._integers import whole_number
from quod.errors import InputError


def require_input(fits: bool, given: object, wanted: str) -> None:
    """An input of the wrong type is the caller's mistake, and says nothing of the certificate."""
    if not fits:
        raise InputError(f"this certificate is about {wanted}, not a {type(given).__name__}")


def is_listing(given: object) -> bool:
    """Whether iterating gives the members of an input, rather than letters or keys."""
    return isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping)


def are_same_integers(claimed: list[int], given: Any, wanted: str) -> bool:
    """Whether an input holds the claim's integers, in any order."""
    require_input(is_listing(given), given, wanted)
    return sorted(claimed) == sorted(whole_number(x, "each entry", None) for x in given)
