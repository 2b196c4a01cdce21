"""Poland's sheet grids: PL-1992 (GUGiK 2000 §23) and PL-2000 (Dz.U. 2012 poz. 1247)."""

from collections.abc import Iterable, Mapping
from typing import Literal

from processing.crs import WGS84
from processing.grids.lattice import Division, Frame, Lattice
from processing.grids.spelling import SEPARATOR

System = Literal["pl-1992", "pl-2000"]

GAP, SOME_GAP = f"{SEPARATOR}*", f"{SEPARATOR}+"
ZONES = (5, 6, 7, 8)


def _division(form: str, labels: Iterable[object], pattern: str) -> Division:
    return Division(tuple(map(form.format, labels)), pattern)


def _pl_1992() -> list[Lattice]:
    frame = Frame(
        crs=WGS84,  # PROJ takes it for the same datum as that of EPSG:2180
        map_crs="EPSG:2180",
        bounds=(12, 48, 30, 56),
        rows=("N", "M"),
        columns=("-33", "-34", "-35"),
        pattern=rf"([MN]){GAP}(3\d)",
        step=1.0001 / 128,  # a parallel leaves such a chord by under 1 cm
    )
    units = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    roman = _division("-{}", ("X" * (n // 10) + units[n % 10] for n in range(1, 37)), f"{GAP}([IVX]+)")
    number = _division("-{}", range(1, 145), rf"{GAP}(\d{{1,3}})")
    capital, small = (_division("-{}", letters, f"{GAP}([A-D])") for letters in ("ABCD", "abcd"))
    quarter = _division("-{}", "1234", f"{GAP}([1-4])")
    # Without its brackets, a bare 1 to 4 is a quarter.
    bracketed = _division("-({})", range(1, 26), rf"{GAP}(\(\s*\d\d?\s*\)|(?<={SEPARATOR})(?:\d\d|[5-9]))")
    base = (number, capital, small, quarter)
    scales = {
        1_000_000: (),
        500_000: (capital,),
        200_000: (roman,),
        100_000: base[:1],
        50_000: base[:2],
        25_000: base[:3],
        10_000: base,
        5000: (*base, quarter),
        2500: (*base, quarter, quarter),
        2000: (*base, bracketed),
        1250: (*base, quarter, quarter, quarter),
    }
    return [Lattice(frame, scale, divisions) for scale, divisions in scales.items()]


def _pl_2000(zone: int) -> list[Lattice]:
    rows, columns = range(90, 260), range(42)  # Poland with its sea, and 168 km each side of the meridian
    crs, west = f"EPSG:{2171 + zone}", zone * 1_000_000 + 332_000
    frame = Frame(
        crs=crs,
        map_crs=crs,
        bounds=(
            west,
            4_920_000 + 5000 * rows.start,
            west + 8000 * len(columns),
            4_920_000 + 5000 * rows.stop,
        ),
        rows=tuple(f"{zone}.{row:03}" for row in reversed(rows)),
        columns=tuple(f".{column:02}" for column in columns),
        pattern=rf"{zone}{SOME_GAP}(\d{{2,3}}){SOME_GAP}(\d\d?)",
        step=500,
    )
    quarter = _division(".{}", "1234", f"{SOME_GAP}([1-4])")
    # A last part of 1 to 4 is a quarter. Quarters are not divided, so elsewhere the zero may be left out.
    last, inner = (_division(".{:02}", range(1, 26), rf"{SOME_GAP}(\d\d|[{least}-9])") for least in (5, 1))
    scales = {
        10_000: (),
        5000: (quarter,),
        2000: (last,),
        1000: (inner, quarter),
        500: (inner, quarter, quarter),
    }
    return [Lattice(frame, scale, divisions) for scale, divisions in scales.items()]


LATTICES: Mapping[str, list[Lattice]] = {
    "pl-1992": _pl_1992(),
    "pl-2000": [lattice for zone in ZONES for lattice in _pl_2000(zone)],
}
