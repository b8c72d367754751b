"""Readers of numbers."""

import contextlib

from fuzz.target import Target
from quod._integers import to_decimal
from quod.errors import QuodError
from quod.formats.numbers import parse_integer


def integer(data: bytes) -> None:
    with contextlib.suppress(QuodError):
        value = parse_integer(data.decode(errors="replace"))
        assert parse_integer(to_decimal(value)) == value


TARGETS = {
    "integer": Target(
        integer, lambda: [b"2^64-1e9", b"(10**3 - 1)/9", b"-2.5e3*0xff+1_000", b"2500e-2"]
    ),
}
