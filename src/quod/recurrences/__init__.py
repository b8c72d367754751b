"""Uniformly distributed linear recurrences, and the matrices over Z/4 that select them.

`quod.recurrences.hardware` holds the FPGA design, and needs the extra ``fpga``.
"""

from typing import TYPE_CHECKING

from quod.recurrences.uniform import METHODS, UniformRecurrence, find

if TYPE_CHECKING:
    from quod.recurrences.matrix import Z4Matrix

__all__ = ["METHODS", "UniformRecurrence", "Z4Matrix", "find"]


def __getattr__(name: str) -> object:
    # Matrices bring numpy, which takes longer to import than a small `find` takes to run.
    if name == "Z4Matrix":
        from quod.recurrences.matrix import Z4Matrix

        return Z4Matrix
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
