"""Pictures of results. They need the extra ``plot``.

Public are those that the manual offers in Python. The other pictures are reached by ``--plot``.
"""

from typing import TYPE_CHECKING

from quod._lazy import lazy_exports

__all__ = ["draw_graph", "plot_settlement", "plot_triangle"]

if TYPE_CHECKING:
    from quod.plot.debts import plot_settlement
    from quod.plot.graphs import draw_graph
    from quod.plot.primes import plot_triangle
else:
    __getattr__, __dir__ = lazy_exports(globals(), "graphs debts primes")
