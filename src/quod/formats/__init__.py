"""Readers and writers. Text is decompressed and decoded once, in `quod.formats.text`."""

from quod.formats.certificates import read_certificate
from quod.formats.numbers import parse_integer

__all__ = ["parse_integer", "read_certificate"]
