"""What the parts of the prover hand to each other."""

from typing import Any, NamedTuple, TypeAlias

Big: TypeAlias = Any
"""A gmpy2 integer, or a Python one."""


class Link(NamedTuple):
    """A curve modulo n with complex multiplication by `discriminant` has s·q points."""

    n: int
    discriminant: int
    s: int
    q: int


class NotPrime(Exception):
    """Arithmetic modulo a probable prime went as it cannot go modulo a prime."""
