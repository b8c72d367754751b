"""What the commands that count or list sequences of integers share."""

import contextlib
import itertools
import sys
from collections.abc import Iterable, Iterator

from quod._integers import whole_number
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import output_stream, say_json
from quod.cli.progress import progress_bar
from quod.errors import UndecidedError

_BATCH = 256


def print_sequences(sequences: Iterable[tuple[int, ...]], arguments: Arguments) -> None:
    """Sequences of one length, each a line: ``3 1 2``, or ``{"answer": [3, 1, 2]}``."""
    pending, done = iter(sequences), 0
    with (
        output_stream(getattr(arguments, "output", None)) as stream,
        progress_bar("Listing", streaming=True) as progress,
    ):
        while batch := list(itertools.islice(pending, _BATCH)):
            fields = [b"%d"] * len(batch[0])
            layout = (
                b'{"answer": [%s]}' % b", ".join(fields) if arguments.json else b" ".join(fields)
            )
            stream.write(b"\n".join(map(layout.__mod__, batch)) + b"\n")
            progress(done := done + len(batch), None)


def add_limit(parser: Parser) -> None:
    parser.add_argument("--limit", metavar="K", type=integer, help="stop after K of them")


def limited(
    sequences: Iterator[tuple[int, ...]], arguments: Arguments
) -> Iterator[tuple[int, ...]]:
    if arguments.limit is None:
        return sequences
    return itertools.islice(sequences, min(whole_number(arguments.limit, "the limit"), sys.maxsize))


@contextlib.contextmanager
def undecided_as_null(arguments: Arguments) -> Iterator[None]:
    """Under ``--json``, a job that runs out of time still prints its line."""
    try:
        yield
    except UndecidedError as error:
        if arguments.json:
            say_json({"answer": None, "reason": str(error)})
        raise
