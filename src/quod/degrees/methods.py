"""The paper's tests by name."""

from collections.abc import Callable
from typing import TypeAlias

from quod.degrees import erdos_gallai, filters, havel_hakimi
from quod.runner.limits import Deadline

Test: TypeAlias = Callable[[list[int], Deadline | None], bool]

EXACT_TESTS: dict[str, Test] = {
    "hh-sorting": havel_hakimi.sorting,
    "hh-shifting": havel_hakimi.shifting,
    "hh-parity": havel_hakimi.parity_first,
    "hh-zero-free": havel_hakimi.zero_free,
    "eg-plain": erdos_gallai.plain,
    "eg-zero-free": erdos_gallai.zero_free,
    "eg-shortened": erdos_gallai.shortened,
    "eg-jumping": erdos_gallai.jumping,
    "eg-linear": erdos_gallai.linear,
}
FILTER_TESTS: dict[str, Test] = {
    "parity": filters.parity,
    "binomial": filters.binomial,
    "head-splitter": filters.head_splitter,
    "composite": filters.composite,
}
TESTS = EXACT_TESTS | FILTER_TESTS

FILTERS = tuple(FILTER_TESTS)
CHECK_METHODS = ("auto", *TESTS)
