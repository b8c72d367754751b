"""The DIMACS instances among the reference data."""

import csv
from pathlib import Path

from benchmarks.harness import data_folder


def instances() -> list[Path]:
    """Every file but the one that is damaged on purpose."""
    folder = data_folder() / "dimacs"
    with (folder / "index.tsv").open() as stream:
        rows = list(csv.DictReader(stream, delimiter="\t"))
    return [folder / row["file"] for row in rows if "damaged" not in row["notes"]]
