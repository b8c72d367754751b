"""Limits and progress for long jobs."""

from quod.runner.limits import Deadline, Progress

__all__ = ["Deadline", "Progress"]
