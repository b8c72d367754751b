"""Reading certificate files."""

from quod.certificate import Certificate
from quod.formats.text import Source, read_text, source_name


def read_certificate(source: Source) -> Certificate:
    """Load a certificate, compressed or not, without checking it."""
    return Certificate.from_json(read_text(source), source_name(source))
