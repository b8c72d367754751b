"""Quod beside its peers: one module a subject, each with ``run(full)``."""
