"""One target under atheris: ``python -m fuzz._worker NAME [libFuzzer's arguments]``."""

import sys
import warnings

import atheris

from fuzz.target import load_target


def main() -> None:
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
