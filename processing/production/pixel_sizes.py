"""The orthophoto pixel that the guideline recommends for scanned film (§11.4, table 5.2)."""

# At map scale, by the film and whether the camera compensates for motion.
_PIXEL_MM = {
    ("black_and_white", True): 0.08,
    ("black_and_white", False): 0.10,
    ("colour", True): 0.10,
    ("colour", False): 0.125,
}
# The two cells that the table rounds down.
_ROUNDED_M = {("colour", False, 5000): 0.6, ("colour", False, 25000): 3.0}


def recommended_pixels_m(scale: int, film: str | None, compensated: bool | None) -> set[float]:
    """One for each row that fits what is known. Between the columns, a row keeps its size on the map."""
    return {
        _ROUNDED_M.get((*row, scale), round(pixel_mm * scale / 1000, 9))
        for row, pixel_mm in _PIXEL_MM.items()
        if film in (None, row[0]) and compensated in (None, row[1])
    }
