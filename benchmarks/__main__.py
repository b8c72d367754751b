"""``python -m benchmarks [SUBJECT ...] [--full]`` prints the tables of docs/performance.md."""

import argparse
import importlib
import pkgutil

import benchmarks
from benchmarks.harness import Unavailable, describe_machine


def main() -> None:
    modules = [module.name for module in pkgutil.iter_modules(benchmarks.__path__)]
    subjects = [name for name in modules if name != "harness" and not name.startswith("_")]
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=", ".join(subjects))
    parser.add_argument("--full", action="store_true", help="add the rows that take many minutes")
    arguments = parser.parse_args()
    if unknown := set(arguments.subjects) - set(subjects):
        parser.error(f"no benchmark is named {unknown.pop()}")
    print(describe_machine())
    for subject in arguments.subjects or subjects:
        print(f"\n## {subject}", flush=True)
        try:
            importlib.import_module(f"benchmarks.{subject}").run(arguments.full)
        except Unavailable as reason:
            print(f"\nSkipped: {reason}")


if __name__ == "__main__":
    main()
