"""Invitations and sign-offs."""
