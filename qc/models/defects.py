"""Faults found on sheets, and the answers to them."""
