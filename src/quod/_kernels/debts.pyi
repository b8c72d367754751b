from collections.abc import Sequence
from typing import TypeAlias

_Halved: TypeAlias = list[tuple[int, int]]

def pack_by_table(
    seconds: float, steps: int, amounts: _Halved, counts: Sequence[int], /
) -> tuple[int, tuple[int, list[int], list[int], list[int]] | None]: ...
def light_groups(
    seconds: float,
    steps: int,
    amounts: Sequence[int],
    counts: Sequence[int],
    weights: Sequence[int],
    limit: int,
    most: int,
    every: bool,
    /,
) -> tuple[int, list[list[int]] | None]: ...
def split_into(
    seconds: float,
    steps: int,
    amounts: Sequence[int],
    counts: Sequence[int],
    weights: Sequence[int],
    groups: int,
    unit: int,
    most: int,
    /,
) -> tuple[int, list[list[int]] | None]: ...
def peel(
    seconds: float, steps: int, amounts: Sequence[int], size: int, steps_each: int, /
) -> tuple[int, list[list[int]] | None]: ...
def pay_along(
    seconds: float,
    steps: int,
    balances: _Halved,
    debtors: Sequence[int],
    creditors: Sequence[int],
    limits: _Halved,
    most: int,
    forced: int,
    groups: int,
    /,
) -> tuple[int, _Halved | None]: ...
def greedy_length(balances: Sequence[int], /) -> int: ...

class Simplex:
    def __init__(self, counts: Sequence[int], /) -> None: ...
    def solve(
        self, seconds: float, steps: int, more: list[list[int]], /
    ) -> tuple[int, list[float] | None]: ...
    def used(self) -> list[tuple[float, list[int]]]: ...
