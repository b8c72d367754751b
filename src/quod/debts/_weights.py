"""A bound on the number of groups, from weights.

Give each person a weight such that every zero-sum group weighs at least one `UNIT`. Then there
are at most (total weight) / UNIT groups. The best weights are the dual solution of the linear
programme that packs fractions of groups. Its columns are generated as needed, by meeting in the
middle, and that same search confirms the weights in integers.
"""

import contextlib
import math
from collections.abc import Sequence
from dataclasses import dataclass

from quod._kernels import debts as kernel
from quod.debts._budget import PYTHON_STEP, Budget
from quod.debts._groups import NARROW, Crowd, Group
from quod.errors import UndecidedError

UNIT = 2**20

_COLUMNS_A_ROUND = 150
_CLOSE_ENOUGH = 0.03  # in groups, between the weights' bound and the programme's value
_STRIDE = 0.4


@dataclass(frozen=True)
class Weighing:
    """A weight for each distinct amount, and the groups that the programme uses most."""

    crowd: Crowd
    weights: list[int]
    suggested: list[tuple[float, Group]]

    @property
    def most_groups(self) -> int:
        return _total(self.crowd, self.weights) // UNIT


def can_weigh(amounts: Sequence[int]) -> bool:
    """Whether the kernels can hold a subset in 128 bits: 64 distinct amounts, or fewer repeated."""
    if len(set(amounts)) > 64:
        return False
    crowd = Crowd.of(amounts)
    return sum(count.bit_length() + 1 for count in crowd.counts) <= 128 and crowd.volume < NARROW


def weigh(crowd: Crowd, budget: Budget, wanted: int = 0) -> Weighing:
    """The best weights found within the budget, for a crowd without opposite amounts.

    It stops early once they rule out `wanted` groups.
    """
    weights = _counting_weights(crowd)
    simplex = kernel.Simplex(crowd.counts)
    with contextlib.suppress(UndecidedError):
        columns: list[list[int]] = []
        even = [1] * len(weights)
        for size in range(3, min(sum(crowd.counts), 12)):
            if not columns:  # No group is smaller than this.
                level = [-(-UNIT // size)] * len(weights)
                weights = min(weights, level, key=lambda w: _total(crowd, w))
            columns = light_groups(crowd, even, size + 1, budget)
            if len(columns) >= len(weights):
                break
        prices = budget.run(simplex.solve, columns)
        while (total := _total(crowd, weights)) >= wanted * UNIT:
            value = sum(p * count for p, count in zip(prices, crowd.counts, strict=True))
            if total / UNIT - value < _CLOSE_ENOUGH:
                break
            # The prices swing wildly, and searching with many of them at zero is slow. So try
            # a point between them and the last good weights (Wentges).
            trial = [
                math.ceil((1 - _STRIDE) * weight + _STRIDE * max(price, 0) * UNIT + 0.01)
                for weight, price in zip(weights, prices, strict=True)
            ]
            if columns := light_groups(crowd, trial, UNIT, budget):
                prices = budget.run(simplex.solve, columns)
            elif _total(crowd, trial) < total:
                weights = trial
            else:
                break
    used = sorted(simplex.used(), key=lambda entry: (-round(entry[0], 3), len(entry[1])))
    return Weighing(crowd, weights, [(level, crowd.at(group)) for level, group in used])


def light_groups(crowd: Crowd, weights: list[int], limit: int, budget: Budget) -> list[list[int]]:
    """Some groups lighter than `limit`, as positions in the crowd; none only if there is none."""
    budget.spend(_COLUMNS_A_ROUND * PYTHON_STEP)
    return budget.run(kernel.light_groups, *crowd, weights, limit, _COLUMNS_A_ROUND, False)


def _counting_weights(crowd: Crowd) -> list[int]:
    debtors = [UNIT * (amount < 0) for amount in crowd.amounts]
    creditors = [UNIT - weight for weight in debtors]
    return min(debtors, creditors, key=lambda weights: _total(crowd, weights))


def _total(crowd: Crowd, weights: list[int]) -> int:
    return sum(weight * count for weight, count in zip(weights, crowd.counts, strict=True))
