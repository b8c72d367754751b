"""Plain Python data as JSON that reads back exactly, so that no checkpoint needs pickle.

What JSON lacks is an object with one tagged key: ``$int`` (decimal digits, beyond 2⁵³), ``$bytes``
(hexadecimal), ``$tuple`` (a list) and ``$dict`` (a list of pairs, when a key is no plain string).
"""

import json
import operator
from collections.abc import Callable
from typing import Any

from quod._integers import JSON_SAFE, from_decimal, to_decimal

_UNTAG: dict[str, Callable[[Any], object]] = {
    "$int": from_decimal,
    "$bytes": bytes.fromhex,
    "$tuple": tuple,
    "$dict": dict,
}


def encode(value: object) -> bytes:
    """JSON for None, bool, int, float, str and bytes, nested in lists, tuples and dicts.

    >>> decode(encode({1: (2**64, b"x")}))
    {1: (18446744073709551616, b'x')}
    """
    return json.dumps(_tagged(value), separators=(",", ":")).encode()


def decode(data: bytes) -> Any:
    return json.loads(data, object_hook=_untagged)


def _tagged(value: Any) -> Any:
    if value is None or isinstance(value, bool | float | str):
        return value
    if isinstance(value, bytes):
        return {"$bytes": value.hex()}
    if isinstance(value, list):
        return [_tagged(item) for item in value]
    if isinstance(value, tuple):
        return {"$tuple": [_tagged(item) for item in value]}
    if isinstance(value, dict):
        if all(isinstance(key, str) and key not in _UNTAG for key in value):
            return {key: _tagged(item) for key, item in value.items()}
        return {"$dict": [[_tagged(key), _tagged(item)] for key, item in value.items()]}
    if not hasattr(value, "__index__"):
        raise TypeError(f"a checkpoint holds plain data, not a {type(value).__name__}")
    number = operator.index(value)
    return number if abs(number) <= JSON_SAFE else {"$int": to_decimal(number)}


def _untagged(entries: dict[str, Any]) -> object:
    for tag, untag in _UNTAG.items():
        if tag in entries:
            return untag(entries[tag])
    return entries
