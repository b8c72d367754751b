"""Coverage-guided fuzzing of the readers and the checkers: ``python -m fuzz --help``."""
