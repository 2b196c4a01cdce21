"""From bytes to text."""

from processing.vectors.text import decode

__all__ = ["decode"]
