"""Hashes that stand for a link's secret, or for what a decision rests on."""

import hashlib
import json


def digest(token: str) -> str:
    """A token is random and long, so it needs neither a salt nor a slow hash."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def state_token_of(state: object) -> str:
    """Names all that somebody saw before deciding."""
    return digest(json.dumps(state, sort_keys=True))[:16]
