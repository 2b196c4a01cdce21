"""Filling the flags that were left out from the terms in a profile file."""

from argparse import Namespace

from processing.rules.order import DEFAULT_SCALE
from processing.rules.profile_files import open_profile

FLAGS = {"scale": "scale", "crs": "crs", "pixel": "pixel_m", "bands": "bands"}


def settle_terms(arguments: Namespace) -> None:
    """A flag that was given stands."""
    terms = arguments.terms = open_profile(arguments.profile).terms if arguments.profile else {}
    for flag, term in FLAGS.items():
        if term in terms and getattr(arguments, flag, "") is None:
            setattr(arguments, flag, ",".join(terms[term]) if term == "bands" else terms[term])
    if arguments.command != "import":  # a project may have its scale already
        arguments.scale = arguments.scale or DEFAULT_SCALE
