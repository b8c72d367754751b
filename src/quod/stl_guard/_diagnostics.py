"""Reading the diagnostics of GCC and Clang.

One that arises in a header comes with a trace back to the user's code, innermost first. GCC prints
the trace before it, and Clang after it as notes.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_LINE = re.compile(r"(\S.*?):(\d+):(?:\d+:)? +(?:(?:fatal )?(error|warning|note): )?(.*)")
_UNPLACED_ERROR = re.compile(r"\S+: (?:fatal )?error: (.*)")
_OPTION = re.compile(r" \[-W[^\]]*\]$")
_TRACE_NOTES = ("in instantiation", "while substituting", "in implicit")

Place = tuple[str, int]


@dataclass
class Diagnostic:
    is_error: bool
    text: str
    places: list[Place] = field(default_factory=list)

    def place_in(self, files: set[str]) -> Place | None:
        return next((place for place in self.places if place[0] in files), None)


def parse_diagnostics(output: str) -> list[Diagnostic]:
    diagnostics: list[Diagnostic] = []
    trace: list[Place] = []
    # Where the uses of the macros around the latest diagnostic go among its places.
    macros_at: int | None = None
    for line in _without_excerpts(output):
        if match := _LINE.fullmatch(line):
            place, level, text = (match[1], int(match[2])), match[3], _OPTION.sub("", match[4])
            if level in ("error", "warning"):
                diagnostics.append(Diagnostic(level == "error", text, [place, *trace]))
                trace, macros_at = [], 1
            elif level is None:
                trace.append(place)
            elif macros_at and text.startswith("in expansion of macro"):
                diagnostics[-1].places.insert(macros_at, place)
                macros_at += 1
            else:
                macros_at = None
                if diagnostics and text.startswith(_TRACE_NOTES):
                    diagnostics[-1].places.append(place)
        elif match := _UNPLACED_ERROR.fullmatch(line):
            diagnostics.append(Diagnostic(True, match[1]))
    return diagnostics


def _without_excerpts(output: str) -> Iterator[str]:
    """Clang quotes the source without an indent, and underlines it on the next line."""
    lines = output.split("\n")
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        if not re.fullmatch(r"[ \t~]*\^[ \t~]*", following) and not line.startswith("In file "):
            yield line
