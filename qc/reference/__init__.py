"""The reference orthophoto of a project, and the sheets' offsets from it."""
