"""``quod graphs canon``: canonical forms, and with ``--json`` the symmetries of each graph."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

from quod.cli.graph_stream import add_graph_input, add_graph_output, print_graphs
from quod.cli.options import Arguments, Parser
from quod.cli.output import Exit, output_stream, say_json
from quod.cli.progress import progress_bar
from quod.errors import InputError
from quod.formats.graph6 import to_graph6
from quod.formats.graphs import encode_graph, format_for, read_graphs, read_with_shortcut
from quod.graphs.graph import Graph
from quod.runner.limits import Deadline

if TYPE_CHECKING:
    from quod.graphs.isomorphism import CanonicalForm

_Item = TypeVar("_Item")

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
    format_name = arguments.format or format_for(arguments.output)
    with progress_bar("Labelling", streaming=arguments.output is None) as progress:

        def selected(items: Iterable[_Item], key: Callable[[_Item], Hashable]) -> Iterator[_Item]:
            seen = set()
            for number, item in enumerate(items, 1):
                if not arguments.unique:
                    yield item
                elif (form := key(item)) not in seen:
                    seen.add(form)
                    yield item
                deadline.check()
                progress(number, None)

        if format_name == "graph6" and not arguments.json:
            with output_stream(arguments.output) as stream:
                stream.writelines(selected(_lines(arguments, deadline), lambda line: line))
            return Exit.ANSWERED
        graphs = read_graphs(arguments.file, arguments.input_format)
        pairs = ((graph, _form(graph, deadline)) for graph in graphs)
        labelled = selected(pairs, lambda pair: (pair[0].order, pair[1].graph._packed))
        if not arguments.json:
            return print_graphs((form.graph for _, form in labelled), arguments)
        for graph, form in labelled:
            _describe(graph, form, deadline)
    return Exit.ANSWERED


def _lines(arguments: Arguments, deadline: Deadline) -> Iterator[bytes]:
    """The forms in graph6. Small graphs go from line to line, without becoming a `Graph`."""
    from quod._kernels.canon import LineLabeller

    shortcut = LineLabeller().canonical
    for item, _ in read_with_shortcut(arguments.file, arguments.input_format, shortcut):
        yield (
            item if isinstance(item, bytes) else encode_graph(_form(item, deadline).graph, "graph6")
        )


def _form(graph: Graph, deadline: Deadline) -> "CanonicalForm":
    from quod.graphs.isomorphism import canonical_form

    return canonical_form(graph, time_limit=deadline.remaining)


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
