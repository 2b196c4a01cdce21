"""Measured points, and the orders to judge them by."""

from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.sites import Site
from processing.rules.order import Order
from processing.rules.profile_files import load_profile


def measured(errors, places=None, **details):
    """A detail is one value for all the points, or a list with one for each."""
    sites = {
        i: Site(
            f"P{i}",
            tuple(places[i]) if places is not None else (100.0 * i, 100.0 * (i % 3)),
            **{key: value[i] if isinstance(value, list) else value for key, value in details.items()},
        )
        for i in range(len(errors))
    }
    return point_residuals((Sighting(i, "a", *map(float, error)) for i, error in enumerate(errors)), sites)


def around(distance_m, n=4):
    """Errors of one length, with no bias where `n` is even."""
    return [(0.6 * distance_m * (-1) ** i, 0.8 * distance_m * (-1) ** i) for i in range(n)]


def under(profile, *settings, **terms):
    return Order(load_profile(profile, [f"accuracy.{setting}" for setting in settings]), **terms)
