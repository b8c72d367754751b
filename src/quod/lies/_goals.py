"""What is sought, and the limits on the size of a search."""

from quod._integers import whole_number
from quod.errors import InputError, LimitError, quote

GOALS = ("minmax", "maximum", "minimum")
MAX_COMPARISONS = 10**7


def ends_of(goal: str) -> tuple[bool, bool]:
    """Whether the minimum is sought, and whether the maximum is."""
    if goal not in GOALS:
        raise InputError(f"the goal must be one of {', '.join(GOALS)}, not {quote(goal)}")
    return goal != "maximum", goal != "minimum"


def checked_size(n: int, lies: int) -> tuple[int, int]:
    n, lies = whole_number(n, "the number of items", 1), whole_number(lies, "the number of lies")
    if (lies + 1) * n > MAX_COMPARISONS:
        raise LimitError(f"(lies + 1) times the items must be at most {MAX_COMPARISONS:,}")
    return n, lies
