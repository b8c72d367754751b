"""What the guards find, and the believe-me marks in comments that silence it."""

import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

VECTOR_BOOL, AUTO_PTR, DEPRECATED = "vector-bool", "auto-ptr", "deprecated"

MESSAGES = {
    VECTOR_BOOL: "vector<bool> packs its elements into shared words, so it has no bool& and "
    "threads that write different elements race",
    AUTO_PTR: "copying an auto_ptr empties it, so a container of them loses elements; "
    "use unique_ptr",
    DEPRECATED: "this class is deprecated",
}
_COMMENT = re.compile(rb"//.*|/\*.*?(?:\*/|$)")
_MARKS = {
    VECTOR_BOOL: b"I_KNOW_VECTOR_BOOL",
    AUTO_PTR: b"I_KNOW_AUTO_PTR",
    DEPRECATED: b"I_KNOW_DEPRECATED",
}


@dataclass(frozen=True, order=True)
class Finding:
    """`kind` is vector-bool, auto-ptr, deprecated or custom."""

    file: str
    line: int
    kind: str
    message: str

    @property
    def severity(self) -> str:
        return "error" if self.kind == AUTO_PTR else "warning"

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.severity}: {self.message} [{self.kind}]"


def unmarked(findings: Iterable[Finding]) -> list[Finding]:
    """Those without their mark in a comment on their line, or alone on the line above."""

    @functools.cache
    def lines_of(file: str) -> list[bytes]:
        # After a #line directive the name may be that of no file.
        return Path(file).read_bytes().splitlines() if Path(file).is_file() else []

    def is_marked(finding: Finding) -> bool:
        mark, lines = _MARKS.get(finding.kind), lines_of(finding.file)
        if mark is None or not 0 < finding.line <= len(lines):
            return False
        above = lines[finding.line - 2].lstrip() if finding.line > 1 else b""
        comments = _COMMENT.findall(lines[finding.line - 1])
        if above.startswith((b"//", b"/*")):
            comments += _COMMENT.findall(above)[:1]
        return any(mark in comment for comment in comments)

    return [finding for finding in findings if not is_marked(finding)]
