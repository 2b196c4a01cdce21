"""What a column's label means, in Polish or English."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache


def _meanings(**spellings: str) -> dict[str, str]:
    return {word: meaning for meaning, words in spellings.items() for word in words.split()}


# Shapefiles cut labels to ten letters, hence `descriptio`, `identyfika` and `numer_punk`.
AXES = _meanings(
    easting="e east easting eastings wschod wsch wschodnia",
    northing="n north northing northings polnoc pn polnocna",
    longitude="l lon long lng longitude dlugosc",
    latitude="b lat latitude szerokosc",
    x="x xcoord",
    y="y ycoord",
)
ATTRIBUTES = _meanings(
    id="id nr no num number numer pointid ptid identyfikator identyfika oznaczenie",
    name="name nazwa label pointname station",
    ordinal="lp fid objectid",
    height="h z height elevation elev alt altitude wysokosc wys rzedna zcoord",
    description="description descriptio desc descr opis",
    code="code kod",
    remark="remark remarks note notes comment comments uwagi komentarz",
)
UNITS = _meanings(
    m="m metre metres meter meters metry",
    ft="ft feet foot ftus usft",
    km="km",
    cm="cm",
    mm="mm",
    px="px pixel pixels",
    deg="deg degree degrees dd stopnie",
)
QUALIFIERS = _meanings(
    point="point points pt pnt punkt punktu punk pkt gcp fotopunkt fotopunktu checkpoint",
    measured="measured meas observed image ortho orto pomierzony pomierzona pomierzone zmierzony zmierzona "
    "zmierzone",
    filler="coord coords coordinate wsp wspolrzedna wspolrzedne geograficzna grid surveyed survey ref "
    "reference teren gps gnss epsg pl puwg uklad zone strefa utm wgs etrs evrf kron npm",
)
BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]")
MAX_LABEL_LENGTH = 80


@dataclass(frozen=True)
class Label:
    meaning: str | None = None
    measured: bool = False
    unit: str | None = None


@lru_cache(maxsize=1024)
def read_label(text: str) -> Label:
    """Every word outside brackets must be known, so that `sigma X` is not taken for X."""
    if len(text) > MAX_LABEL_LENGTH:
        return Label()
    words = words_of(text)
    unit = next((UNITS[word] for word in words if word in UNITS), None)
    qualifiers = {QUALIFIERS.get(word) for word in words}
    core = [
        word for word in words_of(BRACKETS.sub(" ", text)) if word not in UNITS and word not in QUALIFIERS
    ]
    if core and all(word in AXES for word in core):
        return Label(_axis(core, words), "measured" in qualifiers, unit)
    if core and all(word in ATTRIBUTES for word in core):
        return Label(ATTRIBUTES[core[0]], unit=unit)
    if core == ["l", "p"] or text == "#":
        return Label("ordinal")
    return Label("point" if not core and "point" in qualifiers else None, unit=unit)


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("°", " deg ")
    folded = unicodedata.normalize("NFKD", spaced.casefold().replace("ł", "l"))
    return re.findall(r"[^\W\d_]+", "".join(sign for sign in folded if not unicodedata.combining(sign)))


def _axis(core: Sequence[str], words: Sequence[str]) -> str | None:
    """A direction beside X or Y, as in `X (north)`, overrides it."""
    axes = {AXES[word] for word in core}
    if axes in ({"x"}, {"y"}):
        # In `X (UTM 34N)` the letter is a hemisphere.
        beside = [] if "utm" in words else words
        axes = {AXES[word] for word in beside if word in AXES} - {"x", "y"} or axes
    elif axes - {"x", "y"}:
        axes -= {"x", "y"}
    return axes.pop() if len(axes) == 1 else None


def is_unit(text: str) -> bool:
    words = words_of(text)
    return all(word in UNITS for word in words) and not any(map(str.isdigit, text))


def rejoin_labels(words: Sequence[str]) -> list[str]:
    """Put together labels that splitting at spaces tore apart: `X [m]`, `Nr punktu`, `Point ID`."""
    labels: list[str] = []
    for word in words:
        if labels and _continues(labels[-1], word):
            labels[-1] += " " + word
        else:
            labels.append(word)
    return labels


def _continues(label: str, word: str) -> bool:
    meanings = {read_label(label).meaning, read_label(word).meaning}
    is_one_name = meanings in ({"point", "id"}, {"point", "name"})
    return is_one_name or word.startswith(("(", "[")) or label.count("(") > label.count(")")
