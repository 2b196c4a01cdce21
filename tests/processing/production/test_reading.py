import io
from dataclasses import fields
from datetime import date, datetime

import openpyxl
import pytest

from processing.errors import InputError
from processing.production import draft
from processing.production.fields import DOCUMENTS, FIELDS
from processing.production.reading import read_record
from processing.production.record import Photo, ProductionRecord
from processing.production.spellings import SPELLINGS
from processing.production.writing import FORMATS, LANGUAGES, write_record

PHOTOS = (Photo("101", date(2021, 5, 12), ("A1", "A2")), Photo("102", date(2021, 9, 20), ("A2",)))
RECORD = ProductionRecord(
    camera="Wild RC20",
    focal_length_mm=153.124,
    film="colour",
    scan_pixel_um=25,
    photo_scale=26_000,
    control_rmse_m=0.35,
    urban=False,
    documents=("sheet_record", "photo_list"),
    photos=PHOTOS,
)
POLISH = """Metryka produkcji;;
Lp.;Parametr;Wartość;Jednostka;Uwagi
;KAMERA
1.;Kamera;Wild RC20
2.;Ogniskowa;15,3124;cm;wg metryki z 2020 r.
3.;Rodzaj filmu;barwny
4.;Rozdzielczość skanowania;1016;dpi
5.;Skala zdjęć:;1 : 26 000
6.;Błąd średni na fotopunktach;±35 cm
7.;Teren zabudowany;nie
8.;Metoda interpolacji;-
9.;Metryka ortofotomapy;tak
10.;Wykaz zdjęć;x
11.;Próby drukarskie;nie

Nr zdjęcia;Data nalotu;Godło
101;12.05.2021;A1
101;12.05.2021;A2
102;20 września 2021 r.;A2
"""
ENGLISH = """Camera,Wild RC20
Focal length (mm),153.124
Film type,Color
Scan pixel [µm],25
Photo scale,"26,000"
control_rmse_cm,35
Built-up area,FALSE
Documents,photo_list,Sheet records
photo,date,sheets
101,2021-05-12,A1,A2
102,2021-09-20,A2
"""


@pytest.fixture
def read(tmp_path):
    def run(name, content, encoding="utf-8"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return read_record(tmp_path / name)[0]

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
@pytest.mark.parametrize("text", [POLISH, POLISH.replace(";", "\t"), ENGLISH], ids=["pl", "tabs", "en"])
def test_tables_as_people_keep_them(read, text, encoding):
    assert read("record.csv", text.replace("\n", "\r\n"), encoding) == RECORD


def test_a_workbook_with_the_photos_of_two_strips_on_a_worksheet_of_their_own(read):
    book = openpyxl.Workbook()
    book.active.append([None, "Error of each tilt (gon)", 0.01])
    photos = book.create_sheet()
    day = datetime.fromisoformat("2021-05-12")
    for row in (["Szereg", "Zdjęcie", "Data", "Arkusze"], [1, 7, day, "A1; A2"], [2, 7, day]):
        photos.append(row)
    book.save(file := io.BytesIO())
    listed = (Photo("1/7", day.date(), ("A1", "A2")), Photo("2/7", day.date()))
    assert read("r.xlsx", file.getvalue()) == ProductionRecord(tilt_error_deg=0.009, photos=listed)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("left_out", [{"sensor_pixel_um"}, {"camera_kind", *draft.FILM_ONLY}])
def test_every_item_is_read_back_as_written(read, kind, language, left_out):
    samples = {"text": '=1+1; "ż"', "flag": False, "day": date(2024, 5, 1), "documents": ("source_photos",)}
    values = {
        key: samples.get(
            field.kind, next(iter(field.choices), field.least + 1.125 * (field.kind == "number"))
        )
        for key, field in FIELDS.items()
        if key not in left_out
    }
    record = ProductionRecord(**values, photos=PHOTOS)
    assert read(f"r.{kind}", write_record(record, kind, language)) == record
    with pytest.raises(InputError, match="is filled in"):
        read(f"r.{kind}", write_record(ProductionRecord(), kind, language))


def test_text_stays_text_in_a_spreadsheet():
    record = ProductionRecord(camera="=1+1")
    assert "Camera,'=1+1" in write_record(record, "csv").decode()
    assert openpyxl.load_workbook(io.BytesIO(write_record(record, "xlsx"))).active["B2"].data_type == "s"


def test_every_item_has_a_label_and_no_spelling_means_two():
    assert [field.name for field in fields(ProductionRecord)] == [*FIELDS, "photos"]
    labels = {key: field.label for key, field in FIELDS.items()} | DOCUMENTS
    for code, label in labels.items():
        for name in (code, label, *SPELLINGS[code].split("|")):
            assert draft.recognised(name)[0] == code, name


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("r.toml", "focal_lenght_mm = 150", "“focal_lenght_mm” is not an item.*“focal_length_mm”"),
        ("r.toml", "[flight]\nweather = 1", "“weather” is not an item"),
        ("r.toml", "scan_pixel_um = nan", "“scan_pixel_um”: “nan” does not fit"),
        ("r.toml", "scan_pixel_um = true", "does not fit"),
        ("r.toml", "photo_scale = 0", "whole number from 100"),
        ("r.toml", "scan_pixel_um = 25,5", "not valid TOML.*line 1"),
        ("r.toml", 'documents = ["metrika"]', "“metrika” does not fit"),
        (
            "r.toml",
            'camera_kind = "digital"\nscan_pixel_um = 5',
            "“Scan pixel” says that the camera is for film",
        ),
        ("r.toml", "flown_from = 2024-05-02\nflown_to = 2024-05-01", "before the first"),
        ("r.toml", '[[photos]]\nname = "a"\ndate = 2024-05-01\nshets = []', "photo 1: “shets”"),
        ("r.json", '{"resampling": "bilinaer"}', "“bilinaer” does not fit. It takes one of: nearest"),
        ("r.json", '{"photo_count": 9, "photo_count": 8}', "stated twice"),
        ("r.json", '{"photo_count": 1e999}', "does not fit"),
        ("r.json", '{"photos": ["a"]}', "“photos” is a list"),
        ("r.json", "[1]", "keys with values"),
        pytest.param("r.json", "[" * 100_000, "not valid JSON", id="deep"),
        ("r.csv", "Ogniskow;150\nKamera;RC20", "line 1: “Ogniskow” is not an item"),
        ("r.csv", "Item,Value\nCamra,RC20", "line 2: “Camra” is not an item"),
        ("r.csv", "Camera,RC20\nFocal length,153,2", "line 2.*more than one value"),
        ("r.csv", "Focal length;150\nOgniskowa;300", "line 2.*stated twice"),
        ("r.csv", "Focal length;6 in", "“6 in” does not fit"),
        ("r.csv", "Flying height;12,500", "decimals or thousands"),
        ("r.csv", "photo;date\n1;01/02/2024", "line 2.*day or the month"),
        ("r.csv", "photo;date\n1;2999-01-01", "in the future"),
        ("r.csv", "photo;date\n;2024-01-01", "not the name of a photo"),
        ("r.csv", "photo;date\n1;2024-01-01\n1;2024-01-02", "line 3.*two dates"),
        ("r.csv", "photo;date;shets\n1;2024-01-01;a", "line 1: “shets”"),
        ("r.csv", "photo;sheets\n1;a", "needs a column “date”"),
        ("r.csv", "Value;Item\nRC20;Camera\n150;Focal lenght", "line 3: “Focal lenght” is not"),
        ("r.csv", "", "is filled in"),
        ("r.pdf", "%PDF-1.7", "PDF format"),
        ("r.xlsx", "PK\x03\x04", "damaged"),
    ],
)
def test_mistakes_are_named(read, name, text, cause):
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        read(name, text)


def test_too_many_photos(read, monkeypatch):
    monkeypatch.setattr(draft, "MAX_PHOTOS", 2)
    assert read("r.csv", ENGLISH).photos_used == 2
    with pytest.raises(InputError, match="at most 2 photos"):
        read("r.csv", ENGLISH + "103,2021-09-20")
