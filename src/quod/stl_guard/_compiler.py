"""Running the user's compiler: GCC, Clang, or one that takes their flags. There is no shell."""

import os
import shlex
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from quod.errors import InputError, UndecidedError, quote
from quod.runner.limits import Deadline

_USUAL_NAMES = ("c++", "g++", "clang++")
# A build's own flags may be passed as they are, so those that write files or hide warnings go.
_DROPPED = frozenset(("-c", "-S", "-E", "-w", "-M", "-MM", "-MD", "-MMD", "-MP", "-Wfatal-errors"))
_DROPPED_WITH_VALUE = ("-o", "-MF", "-MT", "-MQ")
_DROPPED_PREFIXES = ("-Werror", "-fdiagnostics-", "-save-temps", *_DROPPED_WITH_VALUE)
_OWN_FLAGS = ("-Wdeprecated-declarations", "-fdiagnostics-color=never", "-fmessage-length=0")


def include_dir() -> Path:
    """The folder to give the compiler with ``-I``, for ``#include <quod/stl_guard.hpp>``."""
    return Path(__file__).resolve().with_name("include")


@dataclass(frozen=True)
class Run:
    succeeded: bool
    output: str
    diagnostics: str


class Compiler:
    def __init__(self, command: str | None, flags: Sequence[str], deadline: Deadline) -> None:
        if isinstance(flags, str):
            raise InputError("the flags must be a list of words, not one string")
        self.command = _find(command)
        self.flags = [f for f in _without(flags, _DROPPED_WITH_VALUE) if not _is_dropped(f)]
        self.deadline = deadline

    def preprocess(self, path: str) -> Run:
        # Otherwise the compiler would take the name for a flag, or for a file of flags.
        name = os.path.join(".", path) if path.startswith(("-", "@")) else path
        return self._run([*self.flags, f"-I{include_dir()}", "-E", "-x", "c++", name], "")

    def compile(self, preprocessed: str) -> Run:
        """Check the text as far as the compiler can without generating code."""
        flags = _without(self.flags, ("-include", "-imacros"))
        return self._run([*flags, "-fsyntax-only", "-x", "c++-cpp-output", "-"], preprocessed)

    def _run(self, arguments: list[str], text: str) -> Run:
        self.deadline.check()
        pipe, remaining = subprocess.PIPE, self.deadline.remaining
        try:
            process = subprocess.Popen(
                [*self.command, *arguments, *_OWN_FLAGS],
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                env=os.environ | {"LC_ALL": "C"},  # The diagnostics are parsed in English.
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"the compiler {quote(self.command[0])} cannot run: {cause}") from None
        try:
            timeout = remaining if remaining < 1e6 else None
            output, diagnostics = process.communicate(os.fsencode(text), timeout)
        except subprocess.TimeoutExpired:
            raise UndecidedError("the compiler did not finish within the time limit") from None
        finally:
            process.kill()
            process.wait()
        return Run(process.returncode == 0, os.fsdecode(output), os.fsdecode(diagnostics))


def split_words(text: str) -> list[str]:
    """Words as a shell would part them, with nothing expanded or run."""
    try:
        return shlex.split(text)
    except ValueError:
        raise InputError(f"{quote(text)} has a quotation mark that is not closed") from None


def _find(command: str | None) -> list[str]:
    named = command or os.environ.get("CXX", "").strip()
    if not named:
        if found := next(filter(None, map(shutil.which, _USUAL_NAMES)), None):
            return [found]
        raise InputError("no C++ compiler was found; install g++ or clang++, or set CXX")
    words = [named] if shutil.which(named) else split_words(named)
    if not words or not shutil.which(words[0]):
        raise InputError(f"the C++ compiler {quote(named)} was not found")
    return words


def _without(flags: Sequence[str], valued: Sequence[str]) -> Iterator[str]:
    words = iter(flags)
    for word in words:
        if word in valued:
            next(words, None)
        else:
            yield word


def _is_dropped(flag: str) -> bool:
    return flag in _DROPPED or flag.startswith(_DROPPED_PREFIXES)
