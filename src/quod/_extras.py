"""Imports of optional dependencies, with an error that says how to install them."""

import importlib
from typing import Any

from quod.errors import MissingExtraError


def import_extra(module: str, extra: str) -> Any:
    """Import `module`, which the given extra of Quod provides."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f'this needs {module.partition(".")[0]}; run pip install "quod[{extra}]"'
        ) from error
