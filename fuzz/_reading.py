"""What the targets for readers share: only a `QuodError` may come out of a reader."""

import io
import random
import re
from collections.abc import Callable
from typing import Any

from fuzz.target import Target
from quod.errors import QuodError

_WORD = re.compile(rb'"[^"\n]*"|\[[^][]*\]|\{[^{}]*\}|[\w.]+|.', re.DOTALL)
_AWKWARD = [
    *" \t\n\r\f\x1c\x85\xa0\u2028\ufeff\u0301\"'`,;|:#%=+-*/^()[]{}\\²٣İſ€−",
    *("", "0", "-1", "007", "1.5", "1,000", "1e9", "1e-9", "1e999999", "4294967296", "nan"),
    *("[]", "{}", "[[]]", '""', "null", "true", '"\\ud800"', '"\\u0000"', "```", "Total", "sep="),
    *("9" * 700, "+" + "0" * 700, "9" * 4400, "(" * 1100, "[" * 1100),
]


def attempt(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """The function's result, or None if it refuses in good form."""
    try:
        return function(*arguments, **options)
    except QuodError as error:
        str(error)
        return None


def read(reader: Callable[..., Any], data: bytes, **options: Any) -> Any:
    """`attempt` for a reader of files."""
    return attempt(reader, io.BytesIO(data), **options)


def text_target(run: Callable[[bytes], None], *seeds: str | bytes) -> Target:
    """A target whose input is changed by the word and by the line, as well as by the byte."""
    encoded = [seed.encode() if isinstance(seed, str) else seed for seed in seeds]
    return Target(run, lambda: encoded, _mutate)


def _mutate(data: bytes, max_size: int, seed: int) -> bytes:
    import atheris

    rng = random.Random(seed)
    parts = _WORD.findall(data) if rng.random() < 0.8 else data.splitlines(keepends=True)
    if not parts or rng.random() < 0.4:
        return atheris.Mutate(data, max_size)
    at = rng.randrange(len(parts))
    new = rng.choice(parts) if rng.random() < 0.4 else rng.choice(_AWKWARD).encode()
    parts[at : at + rng.randrange(2)] = [new]
    return b"".join(parts)[:max_size]
