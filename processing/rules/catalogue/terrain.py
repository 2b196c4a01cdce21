"""The checks of the terrain model."""

from processing.rules.catalogue.definitions import Definition

DEFINITIONS: list[Definition] = []
