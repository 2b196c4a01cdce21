"""The checks of the production record."""

from processing.rules.catalogue.definitions import Definition

DEFINITIONS: list[Definition] = []
