"""Edge lists: two vertex names a line, parted by spaces or as CSV. A lone name is a vertex."""

import csv
import io
import re
import unicodedata
import warnings
from collections.abc import Hashable, Iterable, Iterator

from quod.errors import InputError, QuodWarning, quote
from quod.formats.tables import Row, find_delimiter, shield_cell, split_rows, unshield_cell
from quod.graphs.graph import Graph

MARKER = "# edge list"

_COLUMN_NAMES = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("fromnodeid", "tonodeid"),
    *((f"{stem}1", f"{stem}2") for stem in ("node", "vertex", "id")),
    *((f"{stem}a", f"{stem}b") for stem in ("node", "vertex")),
)
_HEADER_WORDS = {"u", "v", "v1", "v2", "weight", *(name for pair in _COLUMN_NAMES for name in pair)}
_HEADER_ROWS = 10
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_WEIGHT = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_COMMENT = re.compile(r"^[ \t]*[#%].*|[ \t]#.*", re.MULTILINE)
_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_NETWORKX_DATA = re.compile(r"[ \t,;]\{[^{}\n]*\}[ \t]*$", re.MULTILINE)
_BARE_NAME = re.compile(r'[^\s#%,;|"\'{][^\s,;|"]*')


def read_edge_list(text: str, source: str) -> Graph:
    """The graph of an edge list. Names become integers if all of them are written as such."""
    text = _FENCE.sub("", unicodedata.normalize("NFC", text))
    rows = _rows_under_header(text, source)
    if rows is None:
        rows = _bare_rows(text, source)
    cells = [[unshield_cell(cell) for cell in row.cells] for row in rows]
    names: dict[str, Hashable] = {name: name for row in cells for name in row}
    if all(map(_INTEGER.fullmatch, names)):
        names = {name: int(name) for name in names}
    elif not text.startswith(MARKER + "\n"):
        _warn_of_lookalikes(names, source)
    edges = ([names[name] for name in row] for row in cells if len(row) == 2)
    return Graph(edges, names.values())


def encode_edge_list(graph: Graph) -> bytes:
    rows = list(_named_rows(graph))
    for name in graph._text_names():
        if not _BARE_NAME.fullmatch(name) or not name.isprintable():
            raise InputError(f"a plain edge list cannot hold the name {quote(name)}; write csv")
    return "".join(f"{line}\n" for line in (MARKER, *map(" ".join, rows))).encode()


def encode_csv(graph: Graph) -> bytes:
    for name in graph._text_names():
        if not name or name != name.strip() or not name.isprintable():
            raise InputError(f"a CSV edge list cannot hold the name {quote(name)}")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMN_NAMES[0])
    writer.writerows([*map(shield_cell, row), ""][:2] for row in _named_rows(graph))
    return text.getvalue().encode()


def _named_rows(graph: Graph) -> Iterator[list[str]]:
    names = graph._text_names()
    yield from ([names[u], names[v]] for u, v in graph.index_edges)
    yield from ([name] for name, degree in zip(names, graph.degrees, strict=True) if not degree)


def _split(text: str, delimiter: str | None, source: str) -> list[Row]:
    if delimiter:
        return list(split_rows(text, delimiter, source))
    rows = (Row(number, line.split()) for number, line in enumerate(text.split("\n"), 1))
    return [row for row in rows if row.cells]


def _rows_under_header(text: str, source: str) -> list[Row] | None:
    """The two columns of ends, if a row near the top names them. Above it is a title."""
    if text.startswith(MARKER + "\n"):
        return None
    top = "\n".join(text[: 1 << 16].split("\n")[:_HEADER_ROWS])
    for delimiter in (",", ";", "\t", "|", None):
        for header in _split(top, delimiter, source):
            columns = _end_columns(header.cells)
            if columns and not header.cells[0].startswith(("#", "%")):
                rows = _split(text if delimiter else _COMMENT.sub("", text), delimiter, source)
                above = [row for row in rows if row.line < header.line]
                _warn_if_edges_dropped(above, header, source)
                body = rows[len(above) + 1 :]
                ends = [_ends(row, header, columns, source) for row in body]
                _warn_of_half_edges(body, ends, source)
                return ends
    return None


def _warn_if_edges_dropped(above: list[Row], header: Row, source: str) -> None:
    if any(len(list(filter(None, row.cells))) == len(header.cells) for row in above):
        _warn(source, header.line, "taken as the header, and the lines above it as a title")


def _warn_of_half_edges(rows: list[Row], ends: list[Row], source: str) -> None:
    """One end beside other data is more likely a total or a gap than a vertex without edges."""
    for row, kept in zip(rows, ends, strict=True):
        if len(kept.cells) == 1 and sum(map(bool, row.cells)) > 1:
            _warn(source, row.line, f"only one end is given, so {quote(kept.cells[0])} is a vertex")
            return


def _warn_of_lookalikes(names: Iterable[str], source: str) -> None:
    """Single letters are left alone, since a and A are commonly two vertices."""
    seen: dict[str, str] = {}
    for name in names:
        key = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if sum(map(str.isalpha, key)) > 2 and seen.setdefault(key, name) != name:
            message = f"{source}: {quote(seen[key])} and {quote(name)} are read as two vertices"
            warnings.warn(message, QuodWarning, stacklevel=2)
            return


def _end_columns(cells: list[str]) -> tuple[int, int] | None:
    keys = [re.sub(r"[\s_]", "", cell).lower() for cell in cells]
    for first, second in _COLUMN_NAMES:
        if first in keys and second in keys:
            return keys.index(first), keys.index(second)
    return None


def _ends(row: Row, header: Row, columns: tuple[int, int], source: str) -> Row:
    if any(row.cells[len(header.cells) :]):
        raise InputError("the row has more cells than the header", source=source, line=row.line)
    ends = [row.cells[i] for i in columns if i < len(row.cells) and row.cells[i]]
    if not ends:
        raise InputError("the row names no vertex", source=source, line=row.line)
    return Row(row.line, ends)


def _bare_rows(text: str, source: str) -> list[Row]:
    """The rows of a list without a known header, where each line must explain itself."""
    marked = text.startswith(MARKER + "\n")
    text = _NETWORKX_DATA.sub("", _COMMENT.sub("", text))
    delimiter = find_delimiter(text)
    lines = [line for line in text.split("\n") if len(line.split()) > 1]
    if delimiter and 2 * sum(delimiter not in line for line in lines) > len(lines) * (
        delimiter != "\t"
    ):
        delimiter = None
    rows = [Row(row.line, list(filter(None, row.cells))) for row in _split(text, delimiter, source)]
    if not marked and len(rows) > 1:
        rows = _without_title(rows, source)
    weighted = [row for row in rows if len(row.cells) > 2]
    for row in weighted:
        if len(row.cells) > 3 or not _WEIGHT.fullmatch(row.cells[2]):
            cause = "expected two vertices and at most a weight (a title needs a # before it)"
            raise InputError(cause, source=source, line=row.line)
    if weighted:
        _warn(source, weighted[0].line, "the third column is taken as a weight and ignored")
    return [Row(row.line, row.cells[:2]) for row in rows]


def _without_title(rows: list[Row], source: str) -> list[Row]:
    """Drop leading words above numbered edges; say so where the first row is in doubt."""
    first = rows[0]
    numeric = [all(map(_INTEGER.fullmatch, row.cells[:2])) for row in rows]
    words = numeric.index(True) if any(numeric) else len(rows)
    if 0 < words < min(len(rows) - words, _HEADER_ROWS) and all(numeric[words:]):
        if not any(_INTEGER.fullmatch(cell) for row in rows[:words] for cell in row.cells[:2]):
            _warn(source, first.line, "taken as a heading, since the later vertices are numbers")
            return rows[words:]
    elif len(first.cells) == 1 and len(rows[1].cells) > 1:
        _warn(source, first.line, "taken as a vertex without edges; a title needs a # before it")
    elif {cell.lower() for cell in first.cells} <= _HEADER_WORDS:
        if not any(cell in first.cells for row in rows[1:] for cell in row.cells):
            _warn(source, first.line, "taken as an edge; a header should read 'source target'")
    elif all(numeric) and first.cells[1:] == [str(len(rows) - 1)]:
        largest = max(int(cell) for row in rows[1:] for cell in row.cells[:2])
        if int(first.cells[0]) >= largest:
            _warn(
                source, first.line, "taken as an edge; if it counts vertices and edges, remove it"
            )
    return rows


def _warn(source: str, line: int, message: str) -> None:
    warnings.warn(f"{source}, line {line}: {message}", QuodWarning, stacklevel=2)
