"""``quod graphs canon``: canonical forms, and with ``--json`` the symmetries of each graph."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from quod.cli.graph_stream import add_graph_input, add_graph_output, print_graphs
from quod.cli.options import Arguments, Parser
from quod.cli.output import Exit, say_json
from quod.cli.progress import progress_bar
from quod.errors import InputError
from quod.formats.graph6 import to_graph6
from quod.formats.graphs import read_graphs
from quod.graphs.graph import Graph
from quod.runner.limits import Deadline, Progress

if TYPE_CHECKING:
    from quod.graphs.isomorphism import CanonicalForm

_EXAMPLE = """\
quod graphs canon many.g6 --unique
quod graphs make kneser 5 2 | quod graphs canon - --json"""


def add_canon(group: Parser) -> None:
    summary = "relabel graphs so that isomorphic ones become equal"
    parser = group.add_command("canon", _run, summary, _EXAMPLE)
    add_graph_input(parser)
    summary = "leave out a graph that is isomorphic to an earlier one"
    parser.add_argument("--unique", action="store_true", help=summary)
    add_graph_output(parser)
    parser.add_shared("--json", "--time-limit")


def _run(arguments: Arguments) -> Exit:
    if arguments.json and (arguments.output or arguments.format):
        raise InputError("--json cannot be combined with --output or --format")
    deadline = Deadline(arguments.time_limit)
    with progress_bar("Labelling", streaming=arguments.output is None) as progress:
        labelled = _labelled(arguments, deadline, progress)
        if not arguments.json:
            return print_graphs((form.graph for _, form in labelled), arguments)
        for graph, form in labelled:
            _describe(graph, form, deadline)
    return Exit.ANSWERED


def _labelled(
    arguments: Arguments, deadline: Deadline, progress: Progress
) -> Iterator[tuple[Graph, "CanonicalForm"]]:
    from quod.graphs.isomorphism import canonical_form

    seen: dict[int, set[bytes]] = {}
    for number, graph in enumerate(read_graphs(arguments.file, arguments.input_format), 1):
        deadline.check()
        form = canonical_form(graph, time_limit=deadline.remaining)
        progress(number, None)
        if arguments.unique:
            of_this_order = seen.setdefault(graph.order, set())
            if form.graph._packed in of_this_order:
                continue
            of_this_order.add(form.graph._packed)
        yield graph, form


def _describe(graph: Graph, form: "CanonicalForm", deadline: Deadline) -> None:
    from quod.graphs.isomorphism import automorphism_group

    group = automorphism_group(graph, time_limit=deadline.remaining)
    say_json(
        {
            "answer": to_graph6(form.graph),
            "labels": form.labels,
            "group_order": group.order,
            "orbits": [list(map(str, orbit)) for orbit in group.orbits],
            "generators": [{v: str(w) for v, w in moves.items()} for moves in group.generators],
        }
    )
