"""The documents that close a contract, from plain facts and pictures."""
