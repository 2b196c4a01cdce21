"""Building a MapProxy application that holds just the layers its visitor may see."""

import shutil
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import Any

from django.conf import settings
from mapproxy.config import finish_base_config, load_default_config, local_base_config
from mapproxy.config.configuration.proxy import ProxyConfiguration
from mapproxy.wsgiapp import MapProxyApp

from portal.maps import adjustments
from portal.maps.grids import tile_grids
from portal.maps.information import FORMATS, SOURCE_TYPE, SheetInformation
from portal.maps.parameters import MAX_SIDE_PX
from portal.maps.source import SheetSource
from processing import crs as crs_tools
from qc.layers import Layer, service_code
from qc.models import Project

# MapProxy reads these while an application is built, before it has settings of its own.
DEFAULTS = load_default_config()
DEFAULTS.conf_base_dir = str(settings.ORTHOQC_HOME)
finish_base_config(DEFAULTS)

adjustments.correct_wmts_units()


@dataclass(frozen=True)
class Offer:
    """All that an application depends on. A layer's revision stands for its sheets and the project's grid."""

    project: Project
    title: str
    crs: str
    layers: tuple[Layer, ...]


def application_for(project: Project, layers: list[Layer]) -> MapProxyApp:
    with local_base_config(DEFAULTS):
        adjustments.teach_crs(project.crs)
        return _build(Offer(project, project.name, project.crs, tuple(layers)))


@lru_cache(maxsize=128)
def _build(offer: Offer) -> MapProxyApp:
    configuration = ProxyConfiguration(_configuration(offer), conf_base_dir=str(settings.ORTHOQC_HOME))
    return MapProxyApp(configuration.configured_services(), configuration.base_config)


def _configuration(offer: Offer) -> dict[str, Any]:
    title = escape(offer.title)  # MapProxy writes titles into its XML as they are
    grids = tile_grids(offer.crs, offer.project.grid)
    codes = list(dict.fromkeys([service_code(offer.crs), "EPSG:3857", "EPSG:4326"]))
    fallback = _empty_bounds(offer)
    cache_root = Path(settings.ORTHOQC_HOME, "tiles")
    return {
        "globals": {
            "cache": {"lock_dir": str(cache_root / "locks"), "tile_lock_dir": str(cache_root / "locks")},
            "image": {"paletted": False},
            "http": {"access_control_allow_origin": ""},
        },
        "services": {
            "wms": {
                "versions": ["1.1.1", "1.3.0"],
                "srs": [*codes, "CRS:84"],
                "bbox_srs": codes,
                "image_formats": ["image/png", "image/jpeg"],
                "max_output_pixels": [MAX_SIDE_PX, MAX_SIDE_PX],
                "on_source_errors": "raise",
                "featureinfo_types": list(FORMATS),
                "md": {"title": title},
            },
            "wmts": {
                "md": {"title": title},
                "featureinfo_formats": [
                    {"suffix": suffix, "mimetype": kind} for suffix, kind in FORMATS.items()
                ],
            },
            "tms": {"use_grid_names": True, "origin": "nw"},
        },
        "grids": grids,
        "sources": {
            layer.name: {
                "type": SOURCE_TYPE,
                "source": SheetSource(layer, offer.crs, fallback),
                "information": SheetInformation(layer, offer.crs),
            }
            for layer in offer.layers
        },
        "caches": {
            f"{layer.name}-tiles": {
                "sources": [layer.name],
                "grids": list(grids),
                "format": "image/png",
                "meta_size": [1, 1],
                "meta_buffer": 0,
                "concurrent_tile_creators": 1,
                "cache_dir": str(
                    _fresh_cache(cache_root / str(offer.project.pk) / layer.name, layer.revision)
                ),
            }
            for layer in offer.layers
        },
        "layers": {
            "title": title,
            # WMS bypasses the cache: resampling cached tiles would change the file's pixels.
            "layers": [
                {
                    "name": layer.name,
                    "title": escape(layer.title),
                    "sources": [layer.name],
                    "tile_sources": [f"{layer.name}-tiles"],
                }
                for layer in offer.layers
            ],
        },
    }


def _empty_bounds(offer: Offer) -> crs_tools.Bounds:
    """Capabilities need a box for a layer that has no sheet yet."""
    grid = offer.project.grid
    if grid is None:
        return crs_tools.area_of_use(offer.crs)
    return (
        grid["easting"],
        grid["northing"] - grid["pixel"],
        grid["easting"] + grid["pixel"],
        grid["northing"],
    )


def _fresh_cache(folder: Path, revision: str) -> Path:
    for stale in folder.glob("*"):
        if stale.name != revision:
            shutil.rmtree(stale, ignore_errors=True)
    return folder / revision
