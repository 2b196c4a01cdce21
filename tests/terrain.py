"""Known surfaces, and terrain files of them in each format."""

import numpy as np
import rasterio
from affine import Affine

from tests.imagery import NORTH, WEST

# 60 m around a generated sheet, which is 64 m square.
LEFT, TOP, STEP, NODES = WEST - 60, NORTH + 60, 2.0, 92


def plane(eastings, northings):
    """It slopes by 5 in 100."""
    return 200 + 0.03 * (eastings - WEST) + 0.04 * (northings - NORTH)


def hills(eastings, northings):
    return 200 + 6 * np.sin((eastings - WEST) / 31) * np.cos((northings - NORTH) / 23)


def nodes(left=LEFT, top=TOP, step=STEP, width=NODES, height=NODES):
    return np.meshgrid(left + (np.arange(width) + 0.5) * step, top - (np.arange(height) + 0.5) * step)


def write_tiff(path, heights, left=LEFT, top=TOP, step=STEP, crs="EPSG:2180", tags=(), **options):
    options = {"dtype": "float32", "transform": Affine(step, 0, left, 0, -step, top), **options}
    with rasterio.open(path, "w", "GTiff", heights.shape[1], heights.shape[0], 1, crs, **options) as file:
        file.write(heights.astype(options["dtype"]), 1)
        for name, value in dict(tags).items():
            setattr(file, name, [value])
    return path


def ascii_text(heights, left=LEFT, top=TOP, step=STEP, nodata="-9999", anchor="corner"):
    shift = step / 2 if anchor == "center" else 0
    header = (
        f"ncols {heights.shape[1]}\nnrows {heights.shape[0]}\nxll{anchor} {left + shift}\n"
        f"yll{anchor} {top - step * heights.shape[0] + shift}\ncellsize {step}\nNODATA_value {nodata}\n"
    )
    rows = (" ".join(nodata if np.isnan(each) else f"{each:.3f}" for each in row) for row in heights)
    return header + "\n".join(rows) + "\n"


def xyz_lines(heights, pattern="{e:.2f} {n:.2f} {h:.3f}", **lattice):
    eastings, northings = nodes(width=heights.shape[1], height=heights.shape[0], **lattice)
    listed = enumerate(zip(eastings.flat, northings.flat, heights.flat, strict=True))
    return [pattern.format(i=i, e=e, n=n, h=h) for i, (e, n, h) in listed if not np.isnan(h)]


def write_text(path, text, encoding="utf-8"):
    path.write_bytes((text if isinstance(text, str) else "\n".join(text)).encode(encoding))
    return path


def write_heights(path, places, surface=plane, errors=0):
    """`errors` are those that a faultless model of the surface will show."""
    eastings, northings = np.transpose(places)
    rows = zip(eastings, northings, surface(eastings, northings) - errors, strict=True)
    lines = [f"h{i},{e:.3f},{n:.3f},{h:.4f}" for i, (e, n, h) in enumerate(rows)]
    return write_text(path, ["id,easting,northing,height", *lines])
