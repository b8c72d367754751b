"""Pictures of results. They need the extra ``plot``."""

__all__: list[str] = []
