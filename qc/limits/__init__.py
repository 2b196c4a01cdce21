"""A project's profile with its overrides: changing it, and seeing beforehand what that does."""
