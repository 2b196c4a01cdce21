"""The names under which people keep a record's items, in English and Polish."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from processing.production.fields import DOCUMENTS, FIELDS

# By key or code, apart from these themselves and their English labels. The first is the Polish template's.
SPELLINGS = {
    "camera": "Kamera|Nazwa kamery|Model kamery|Camera model|Camera name",
    "camera_kind": "Rodzaj kamery|Typ kamery|Camera type",
    "focal_length_mm": "Stała kamery|Ogniskowa|Ogniskowa kamery|Odległość obrazu|Camera constant",
    "sensor_pixel_um": "Piksel matrycy|Piksel sensora|Wielkość piksela matrycy|Sensor pixel size",
    "frame_width_mm": "Szerokość kadru|Szerokość matrycy|Sensor width",
    "frame_height_mm": "Wysokość kadru|Wysokość matrycy|Sensor height",
    "film": "Rodzaj filmu|Rodzaj zdjęć|Materiał skanowany|Film type",
    "scan_pixel_um": "Piksel skanowania|Piksel pierwotny|Rozdzielczość skanowania|Apertura skanowania"
    "|Wielkość piksela skanowania|Scan pixel size|Scan resolution|Scanning resolution",
    "motion_compensation": "Kompensacja rozmazu|FMC|Forward motion compensation",
    "film_resolution_lp_mm": "Zdolność rozdzielcza|Film resolution",
    "photo_scale": "Skala zdjęć|Skala zdjęcia|Mianownik skali zdjęć|Scale of the photos|Image scale",
    "flying_height_m": "Wysokość lotu nad terenem|Wysokość lotu|Flight height",
    "ground_pixel_m": "Piksel terenowy zdjęć|Terenowa wielkość piksela zdjęć|GSD|Ground sample distance",
    "photo_count": "Liczba użytych zdjęć|Liczba zdjęć|Number of photos|Photos used|Source photos|Photos",
    "flown_from": "Pierwszy dzień nalotu|Data nalotu|Data zdjęć|Data nalotu od|Flight date|Date of flight",
    "flown_to": "Ostatni dzień nalotu|Data nalotu do",
    "control_rmse_m": "Błąd średni na fotopunktach|Błąd na fotopunktach|RMSE na fotopunktach"
    "|Control point RMSE|Control point residuals|Control points' residuals",
    "check_rmse_m": "Błąd średni na niezależnych punktach kontrolnych|Błąd średni na punktach kontrolnych"
    "|Błąd na punktach kontrolnych|Check point RMSE|Check point residuals|RMSE at check points",
    "position_error_m": "Błąd położenia środka rzutów w każdej osi|Błąd położenia środka rzutów",
    "camera_height_error_m": "Błąd wysokości środka rzutów",
    "tilt_error_deg": "Błąd każdego z kątów nachylenia|Błąd nachylenia",
    "swing_error_deg": "Błąd kąta skręcenia|Błąd skręcenia",
    "target_size_m": "Wielkość znaków sygnalizacyjnych|Wielkość znaku|Wielkość sygnałów|Target width",
    "terrain": "Rodzaj terenu|Teren|Stopień trudności terenu|Terrain type",
    "urban": "Obszar zurbanizowany|Teren zabudowany|Miasto|Town|Urban area",
    "terrain_model": "Postać NMT|NMT|Model terenu|Numeryczny model terenu|DTM|DEM",
    "terrain_grid_m": "Interwał siatki|Interwał siatki NMT|Oczko siatki|Oczko siatki NMT|Siatka NMT"
    "|DTM grid|Grid spacing",
    "terrain_error_m": "Błąd wysokości NMT|Błąd NMT|Dokładność NMT|DTM accuracy|DTM error",
    "height_datum": "Układ wysokości|Układ wysokościowy|Vertical datum",
    "resampling": "Metoda interpolacji|Interpolacja|Powtórne próbkowanie|Metoda resamplingu"
    "|Metoda próbkowania|Resampling method",
    "pixel_m": "Piksel ortofotomapy|Piksel wynikowy|Orthophoto pixel size",
    "software": "Oprogramowanie",
    "remarks": "Uwagi|Notes",
    "documents": "Przekazane dokumenty|Dokumenty|Dokumentacja",
    "sheet_record": "Metryki ortofotomapy|Metryka ortofotomapy|Metryka",
    "photo_list": "Wykaz użytych zdjęć|Wykaz zdjęć",
    "camera_calibration": "Metryka kalibracji kamery|Kalibracja kamery",
    "scanning_report": "Informacje o procesie skanowania",
    "source_photos": "Zdjęcia przed przetworzeniem|Zeskanowane zdjęcia|Scanned photos",
    "aerotriangulation": "Wyniki aerotriangulacji|Aerotriangulacja",
    "orientation": "Parametry orientacji",
    "terrain_report": "Dane o numerycznym modelu terenu|Dane o NMT",
    "vector_plots": "Wydruki treści wektorowej",
    "print_proofs": "Próby drukarskie",
    "plate_files": "Diapozytywy wydawnicze w formie numerycznej",
    "printed_sheets": "Arkusze drukowane",
    "control_coordinates": "Wykazy współrzędnych punktów osnowy|Wykaz punktów osnowy",
    "control_sketches": "Opisy topograficzne punktów osnowy",
    "digital_sheets": "Arkusze ortofotomapy w formie cyfrowej",
    "imagery": "Treść obrazowa w formie cyfrowej",
    "terrain_files": "NMT w formie cyfrowej",
    "vector_files": "Dane wektorowe w postaci cyfrowej|Dane wektorowe",
    "postscript_films": "Diapozytywy wydawnicze w formacie PostScript",
}
CHOICE_SPELLINGS = {
    "film": "Analogowa|Analogowy|Analog|Analogue",
    "digital": "Cyfrowa|Cyfrowy",
    "black_and_white": "Czarno-biały|Czarno-białe|Panchromatyczny|Panchromatic|BW|Grey",
    "colour": "Barwny|Barwne|Kolor|Kolorowy|Kolorowe|Color|RGB",
    "easy": "Łatwy|Płaski|Równinny|Flat",
    "medium": "Średni|Falisty|Pofalowany|Rolling",
    "hard": "Trudny|Difficult",
    "mountains": "Górski|Góry|Górzysty|Mountain|Mountainous",
    "grid": "Siatka|Siatkowy|Model siatkowy|Raster",
    "tin": "TIN|Trójkątowy|Model trójkątowy|Sieć trójkątów",
    "nearest": "Najbliższego sąsiada|Najbliższy sąsiad|Nearest neighbor",
    "bilinear": "Bilinearna|Biliniowa|Dwuliniowa",
    "bicubic": "Bikubiczna|Dwusześcienna|Splot sześcienny|Cubic|Cubic convolution",
    "other": "Inna|Lanczos",
    "yes": "Tak|T|Y|True|Prawda|1|X",
    "no": "Nie|N|False|Fałsz|0|Brak",
}
UNIT_IN_KEY = re.compile(r"_(lp_mm|mm|um|m|deg)$")


def squeezed(text: str) -> str:
    """Without case, accents, spaces or signs."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text.casefold().replace("ł", "l")))


def by_spelling(labels: Mapping[str, str], spellings: Mapping[str, str]) -> dict[str, str]:
    return {
        squeezed(name): code
        for code, label in labels.items()
        for name in (code, UNIT_IN_KEY.sub("", code), label, *spellings[code].split("|"))
    }


def nearest(name: str, known: Iterable[str]) -> str | None:
    return next(iter(get_close_matches(name[:100], list(known), n=1, cutoff=0.75)), None)


KEYS = by_spelling({key: field.label for key, field in FIELDS.items()}, SPELLINGS)
DOCUMENT_CODES = by_spelling(DOCUMENTS, SPELLINGS)
ANSWERS = by_spelling({"yes": "yes", "no": "no"}, CHOICE_SPELLINGS)
