"""Derived files: any of them may be deleted, and is made again from its original when it is wanted."""
