"""What is sought, and the limits on the size of a search."""

from quod._integers import whole_number
from quod.errors import LimitError, require_one_of

GOALS = ("minmax", "maximum", "minimum")
MAX_COMPARISONS = 10**6  # Each takes up to a kilobyte.


def ends_of(goal: str) -> tuple[bool, bool]:
    """Whether the minimum is sought, and whether the maximum is."""
    require_one_of(goal, GOALS, "goal")
    return goal != "maximum", goal != "minimum"


def checked_size(n: int, lies: int) -> tuple[int, int]:
    n, lies = whole_number(n, "the number of items", 1), whole_number(lies, "the number of lies")
    if (lies + 1) * n > MAX_COMPARISONS:
        raise LimitError(
            f"the number of items times (lies + 1) must be at most {MAX_COMPARISONS:,}"
        )
    return n, lies
