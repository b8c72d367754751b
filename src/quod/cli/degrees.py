"""``quod degrees``: test, realise, list and count degree sequences."""

import itertools
import sys
from collections.abc import Iterator

from quod import degrees
from quod._files import content_suffix
from quod.certificate import Certificate
from quod.cli import degrees_counts
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import Exit, output_stream, say, say_json, warn
from quod.cli.progress import progress_bar
from quod.cli.sequences import add_limit, limited, print_sequences, undecided_as_null
from quod.errors import InputError
from quod.formats.degrees import read_degree_sequences
from quod.formats.graphs import GRAPH_FORMATS, encode_graph, format_for, send_graphs
from quod.formats.text import source_name
from quod.graphs import Graph

_LARGEST_GRAPH6_ORDER = 1000  # graph6 takes n²/12 bytes, however few the edges


def configure(parser: Parser) -> None:
    check = parser.add_command(
        "check",
        _check,
        "decide whether some simple graph has these degrees",
        "echo 3 3 3 1 | quod degrees check -\n"
        "quod degrees check people.csv --column friends --certificate proof.json",
    )
    _add_input(check)
    summary = f"one of {', '.join(degrees.CHECK_METHODS)}; the last four are filters"
    check.add_argument(
        "--method", choices=degrees.CHECK_METHODS, default="auto", metavar="NAME", help=summary
    )

    realize = parser.add_command(
        "realize",
        _realize,
        "build a simple graph with these degrees",
        "echo 2 2 2 2 2 2 | quod degrees realize - --connected --format edges\n"
        "quod degrees realize degrees.txt --seed 7 --output random.s6",
    )
    _add_input(realize)
    realize.add_argument("--connected", action="store_true", help="the graph must be connected")
    summary = "shuffle it by edge swaps (--seed implies this, and makes it repeatable)"
    realize.add_argument("--random", action="store_true", help=summary)
    summary = "swaps to attempt (default: ten an edge)"
    realize.add_argument("--swaps", metavar="K", type=integer, help=summary)
    summary = "default: by the suffix of --output, else graph6, or sparse6 past 1000 vertices"
    realize.add_argument("--format", choices=GRAPH_FORMATS, help=summary)
    realize.add_shared("--seed", "--output", "--time-limit")

    degrees_counts.configure(parser)

    listing = parser.add_command(
        "list", _list, "print the graphical sequences of length N", "quod degrees list 5"
    )
    listing.add_argument("n", metavar="N", type=integer, help="the number of vertices")
    listing.add_argument("--zero-free", action="store_true", help="only those without a 0")
    listing.add_argument(
        "--largest", metavar="D", type=integer, help="only those that start with D"
    )
    add_limit(listing)
    listing.add_shared("--json", "--output")


def _add_input(parser: Parser) -> None:
    summary = "a sequence a line, or a table; - is standard input"
    parser.add_argument("file", metavar="FILE", help=summary)
    summary = "read this column of a table, by heading or by position from 1"
    parser.add_argument("--column", metavar="COLUMN", help=summary)
    parser.add_shared("--json", "--certificate", "--plot")


def _sequences(arguments: Arguments) -> Iterator[tuple[str, list[int]]]:
    """Each sequence, with the number that its line of output starts with if there are several."""
    found = read_degree_sequences(arguments.file, arguments.column)
    first, name = list(itertools.islice(found, 2)), source_name(arguments.file)
    single = next((flag for flag in ("certificate", "plot") if getattr(arguments, flag)), None)
    if not first and (single or arguments.file != "-"):
        raise InputError("it holds no degree sequence; the empty one is written []", source=name)
    if len(first) > 1 and single:
        raise InputError(f"it holds several sequences, and --{single} needs one", source=name)
    for number, sequence in enumerate(itertools.chain(first, found), 1):
        yield f"{number}: " if len(first) > 1 else "", sequence


def _check(arguments: Arguments) -> Exit:
    code = Exit.ANSWERED
    for prefix, sequence in _sequences(arguments):
        verdict = degrees.is_graphical(sequence, method=arguments.method)
        if arguments.certificate:
            _save(verdict.certificate, arguments.certificate)
        if arguments.plot:
            from quod.plot.degrees import draw_inequalities

            draw_inequalities(sequence, arguments.plot)
        if arguments.json:
            say_json({"answer": verdict.graphical, **_why(verdict.obstruction)})
        elif verdict.graphical is None:
            say(f"{prefix}undecided: it passes the {arguments.method} filter")
        else:
            say(prefix + ("graphical" if verdict else f"not graphical: {verdict.reason}"))
        if verdict.graphical is None:
            code = Exit.UNDECIDED
    return code


def _save(certificate: Certificate | None, path: str) -> None:
    if certificate:
        certificate.save(path)
    else:
        warn(f"a filter's pass has no certificate, so {path} is not written")


def _why(obstruction: degrees.Obstruction | None) -> dict[str, object]:
    if obstruction is None:
        return {"obstruction": None, "reason": None}
    keys = ("k", "demand", "capacity") if obstruction.k else ()
    inequality = {key: getattr(obstruction, key) for key in keys}
    return {"obstruction": obstruction.kind, "reason": obstruction.reason, **inequality}


def _realize(arguments: Arguments) -> Exit:
    graphs = _realizations(arguments)
    if arguments.json and not arguments.output:
        for _ in graphs:
            pass
    elif (first := next(graphs, None)) is not None:  # Without a graph, no file is replaced.
        chosen = arguments.format or format_for(arguments.output)
        if not arguments.format and content_suffix(arguments.output or "") != ".g6":
            chosen = _compact_format(first) if chosen == "graph6" else chosen
        with output_stream(arguments.output) as stream:
            send_graphs(itertools.chain([first], graphs), stream, chosen)
    return Exit.ANSWERED


def _realizations(arguments: Arguments) -> Iterator[Graph]:
    """Yield the graphs, and print all else: JSON lines, and why a sequence has no graph."""
    seed = arguments.seed
    if seed is None and (arguments.random or arguments.swaps is not None):
        import secrets

        seed = secrets.randbits(48)
    settings = {key: getattr(arguments, key) for key in ("connected", "swaps", "time_limit")}
    for place, (prefix, sequence) in enumerate(_sequences(arguments)):
        own_seed = None if seed is None else seed + place
        with undecided_as_null(arguments), progress_bar("Building"):
            result = degrees.realize(sequence, seed=own_seed, **settings)
        graph = result.graph
        if arguments.plot:
            _plot_realization(sequence, graph, arguments.plot)
        if arguments.certificate:
            result.certificate.save(arguments.certificate)
        if arguments.json:
            say_json(_record(result, own_seed))
        elif graph is None:  # A comment, so that the output stays a stream of graphs.
            say(f"# {prefix}no {'connected ' * arguments.connected}graph: {result.reason}")
            sys.stdout.flush()
        if graph is not None:
            yield graph


def _record(result: degrees.Realization, seed: int | None) -> dict[str, object]:
    if (graph := result.graph) is None:
        return {"answer": False, **_why(result.obstruction)}
    code = encode_graph(graph, _compact_format(graph)).decode().strip()
    return {"answer": code, "order": graph.order, "edges": graph.index_edges, "seed": seed}


def _compact_format(graph: Graph) -> str:
    return "graph6" if graph.order <= _LARGEST_GRAPH6_ORDER else "sparse6"


def _plot_realization(sequence: list[int], graph: Graph | None, path: str) -> None:
    from quod.plot.degrees import draw_inequalities
    from quod.plot.graphs import draw_graph

    if graph is None:
        draw_inequalities(sequence, path)
    else:
        draw_graph(
            graph, path, labels=dict(enumerate(sequence)), title="Each vertex shows its degree"
        )


def _list(arguments: Arguments) -> Exit:
    found = degrees.graphical_sequences(
        arguments.n, zero_free=arguments.zero_free, largest=arguments.largest
    )
    print_sequences(limited(found, arguments), arguments)
    return Exit.ANSWERED
