"""One target under atheris: ``python -m fuzz._worker NAME [libFuzzer's arguments]``."""

import sys
import warnings
from importlib.machinery import ModuleSpec, PathFinder

import atheris

from fuzz.target import load_target


class PlainFinder:
    """Finds Quod's modules ahead of an editable install, whose loader atheris cannot instrument."""

    @staticmethod
    def find_spec(name: str, path: list[str] | None, target: object = None) -> ModuleSpec | None:
        is_source = name.startswith("quod.") and not name.startswith("quod._kernels")
        return PathFinder.find_spec(name, path) if is_source else None


def main() -> None:
    sys.meta_path.insert(0, PlainFinder)
    # The fuzzing stays inside the block, since Quod imports many modules on first use.
    with atheris.instrument_imports(include=["quod"]):
        from quod.errors import QuodWarning

        warnings.simplefilter("ignore", QuodWarning)
        target = load_target(sys.argv[1])
        mutator = {"custom_mutator": target.mutate} if target.mutate else {}
        atheris.Setup([sys.argv[0], *sys.argv[2:]], target.run, **mutator)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
