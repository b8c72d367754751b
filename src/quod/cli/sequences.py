"""What the commands that list sequences of integers share."""

import itertools
import sys
from collections.abc import Iterable

from quod._integers import whole_number
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import output_stream
from quod.cli.progress import progress_bar

_LINES_A_REPORT = 64


def add_listing(parser: Parser) -> None:
    """Add the flags of a command that prints as many sequences as there are."""
    summary = "stop after K of them (default: print all)"
    parser.add_argument("--limit", metavar="K", type=integer, help=summary)
    parser.add_shared("--json", "--output", "--time-limit")


def print_sequences(
    sequences: Iterable[tuple[int, ...]], arguments: Arguments, limit: int | None = None
) -> None:
    """Sequences of one length, each a line: ``3 1 2``, or ``{"answer": [3, 1, 2]}``."""
    if limit is not None:
        sequences = itertools.islice(sequences, min(whole_number(limit, "the limit"), sys.maxsize))
    path, layout = getattr(arguments, "output", None), b""
    with (
        output_stream(path) as stream,
        progress_bar("Listing", streaming=path in (None, "-")) as progress,
    ):
        watched = path in (None, "-") and sys.stdout.isatty()
        for done, sequence in enumerate(sequences, 1):
            layout = layout or _layout(len(sequence), arguments.json)
            stream.write(layout % sequence)
            if watched:
                stream.flush()
            elif done % _LINES_A_REPORT == 0:
                progress(done, None)


def _layout(length: int, as_json: bool) -> bytes:
    fields = [b"%d"] * length
    return b'{"answer": [%s]}\n' % b", ".join(fields) if as_json else b" ".join(fields) + b"\n"
