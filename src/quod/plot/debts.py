"""Debts beside the payments that clear them, one row of pictures for each currency."""

import math
from collections.abc import Hashable, Mapping
from decimal import Decimal
from typing import Any

from quod._files import PathLike
from quod.debts import Book, Settlement
from quod.errors import LimitError
from quod.formats.money import to_decimal
from quod.plot.canvas import canvas, label

__all__ = ["plot_settlement"]

MAX_CURRENCIES = 20

_MOST_PEOPLE = 40
_MOST_ARROWS = 400
_MOST_AMOUNTS = 15
_MOST_UPRIGHT = 16
_OWES, _IS_OWED, _EVEN = "#d55e00", "#0072b2", "#999999"

Arrows = Mapping[tuple[Hashable, Hashable], Decimal]


def plot_settlement(settlement: Settlement, path: PathLike) -> None:
    """Draw the debts (or the balances, where the debts are not known) and the payments.

    Of more than 40 people, those with the largest balances are shown.
    """
    books = settlement.accounts.books or (Book(None, 0, {}, {}),)
    if len(books) > MAX_CURRENCIES:
        raise LimitError(f"a plot shows at most {MAX_CURRENCIES} currencies, not {len(books)}")
    with canvas(path, 13, 6.5 * len(books)) as figure:
        rows = figure.subplots(len(books), 2, squeeze=False)
        for book, (left, right) in zip(books, rows, strict=True):
            people = _people_shown(book)
            unit = f" in {label(book.currency)}" if book.currency else ""
            if len(people) < len(book.balances):
                unit += f" (showing {len(people)} of {len(book.balances):,} people)"
            if book.debts is None:
                _draw_balances(left, book, people)
                left.set_title(f"Balances{unit}")
            else:
                debts = {pair: to_decimal(x, book.places) for pair, x in book.debts.items()}
                _draw_arrows(left, book, people, debts, "#777777")
                left.set_title(_counted(len(debts), "debt") + unit)
            payments = [p for p in settlement.payments if p.currency == book.currency]
            paid = {(payment.payer, payment.payee): payment.amount for payment in payments}
            _draw_arrows(right, book, people, paid, "#007a5a")
            right.set_title(_counted(len(paid), "payment") + unit)
        figure.supxlabel("Arrows run from who owes (orange) to who is owed (blue).", fontsize=10)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _people_shown(book: Book) -> list[Hashable]:
    largest = set(sorted(book.balances, key=lambda p: -abs(book.balances[p]))[:_MOST_PEOPLE])
    return [person for person in book.balances if person in largest]


def _color(balance: int) -> str:
    return _IS_OWED if balance > 0 else _OWES if balance < 0 else _EVEN


def _draw_balances(axes: Any, book: Book, people: list[Hashable]) -> None:
    units = [book.balances[person] for person in people]
    amounts = [to_decimal(x, book.places) for x in units]
    bars = axes.barh(range(len(people)), list(map(float, amounts)), color=list(map(_color, units)))
    axes.bar_label(bars, [f"{amount:+f}" for amount in amounts], padding=3, fontsize=8)
    axes.set_yticks(range(len(people)), list(map(label, people)), fontsize=9)
    axes.invert_yaxis()
    axes.margins(x=0.2)
    axes.spines[["top", "right"]].set_visible(False)


def _draw_arrows(axes: Any, book: Book, people: list[Hashable], arrows: Arrows, color: str) -> None:
    place = {}
    for index, person in enumerate(people):
        angle = math.pi - math.tau * index / len(people)
        x, y = place[person] = math.cos(angle), math.sin(angle)
        axes.scatter(x, y, s=120, color=_color(book.balances[person]), zorder=3)
        side = "center" if abs(x) < 0.05 else "left" if x > 0 else "right"
        tilt = math.degrees(angle) + 180 * (x < 0) if len(people) > _MOST_UPRIGHT else None
        if tilt is not None:
            side = "left" if x >= 0 else "right"
        style = {"ha": side, "va": "center", "rotation": tilt, "rotation_mode": "anchor"}
        axes.text(1.1 * x, 1.1 * y, label(person), **style)
    among = [pair for pair in arrows if pair[0] in place and pair[1] in place]
    shown = sorted(among, key=arrows.__getitem__)[-_MOST_ARROWS:]
    for pair in shown:
        (x0, y0), (x1, y1) = start, end = place[pair[0]], place[pair[1]]
        width = 0.6 + 2.4 * float(arrows[pair]) / float(arrows[shown[-1]])
        style = {"arrowstyle": "-|>", "mutation_scale": 16, "shrinkA": 7, "shrinkB": 7}
        axes.annotate("", end, start, arrowprops={"color": color, "linewidth": width, **style})
        if len(shown) <= _MOST_AMOUNTS:
            # Off the middle, where the diagonals would pile their amounts on each other.
            at = 0.7 * x0 + 0.3 * x1, 0.7 * y0 + 0.3 * y1
            box = {"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": "none"}
            axes.text(*at, f"{arrows[pair]:f}", ha="center", va="center", fontsize=9, bbox=box)
    reach = 1.2 + 0.05 * max((len(label(person)) for person in people), default=0)
    height = reach if len(people) > _MOST_UPRIGHT else 1.25
    axes.set(xlim=(-reach, reach), ylim=(-height, height), aspect="equal")
    axes.set_axis_off()
