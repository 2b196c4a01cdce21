"""A Shapefile's attributes."""

import codecs
import io
import re
from collections.abc import Iterable

import shapefile

from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.vectors import limits
from processing.vectors.text import assumed_code_page, is_utf8

# Maps every byte to itself, so that the code page can be chosen after all the text was seen.
RAW = "latin-1"
LANGUAGE_BYTE = 29
# Programs write the marks for Western code pages whatever the text is in, so those are not believed.
LANGUAGES = {0x1F: "cp852", 0x22: "cp852", 0x23: "cp852", 0x64: "cp852", 0xC8: "cp1250", 0xC9: "cp1251"}
WHOLE = re.compile(r"[+-]?\d+", re.ASCII)
REAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)

# None for a deleted record.
Record = dict[str, object] | None


def read_records(file: str, content: bytes, code_page: bytes) -> tuple[list[Record], tuple[Message, ...]]:
    with shapefile.DbfReader(io.BytesIO(content), encoding=RAW) as table:
        fields = list(table.data_fields)
        limits.check_count(file, len(table), len(fields))
        # All as text: pyshp cuts off the fraction of a number whose field declares no decimals.
        table.data_fields = [field._replace(field_type="C") for field in fields]
        rows = list(table.iterRecords(deleted_as_None=True))
    texts = [field.name for field in fields] + [text for row in rows if row for text in row]
    encoding, warnings = _encoding(file, texts, code_page, content[LANGUAGE_BYTE])
    names = [_decoded(field.name, encoding).strip() for field in fields]
    records: list[Record] = [
        None
        if row is None
        else {
            name: _number(text) if field.field_type in "NF" else _decoded(text, encoding) or None
            for name, field, text in zip(names, fields, row, strict=True)
        }
        for row in rows
    ]
    return records, warnings


def _encoding(
    file: str, texts: Iterable[str], code_page: bytes, language: int
) -> tuple[str, tuple[Message, ...]]:
    letters = " ".join(text for text in texts if not text.isascii()).encode(RAW)
    declared = _codec(code_page.removeprefix(codecs.BOM_UTF8).decode(RAW))
    if declared not in (None, "utf-8"):
        return declared, ()
    if is_utf8(letters) or (declared and "\ufffd" not in letters.decode(errors="replace")):
        return "utf-8", ()
    if language in LANGUAGES:
        return LANGUAGES[language], ()
    if declared and not letters.decode(errors="ignore").isascii():
        damaged = _("%(file)s: some text is not in UTF-8, as declared. Check the letters in the names.")
        return "utf-8", (message(damaged, file=file),)
    return "cp1250", (assumed_code_page(file),)


def _codec(code_page: str) -> str | None:
    """A .cpg file says `UTF-8`, `1250`, `ANSI 1250`, `Windows-1250` or `88592`."""
    name = re.sub(r"[\W_]", "", code_page).lower()
    if name in ("utf8", "65001"):
        return "utf-8"
    if found := re.fullmatch(r"(?:iso)?8859(\d+)|(?:ansi|oem|cp|windows|win|ibm)?(\d{3,4})", name):
        try:
            return codecs.lookup(f"iso8859-{found[1]}" if found[1] else f"cp{found[2]}").name
        except LookupError:
            pass
    return None


def _decoded(text: str, encoding: str) -> str:
    return text if text.isascii() else text.encode(RAW).decode(encoding, errors="replace")


def _number(text: str) -> object:
    """Text that is no number is kept, so that whoever needs the value can name it."""
    text = text.partition("\0")[0].strip(" *")
    if WHOLE.fullmatch(text):
        return int(text)
    return float(text.replace(",", ".")) if REAL.fullmatch(text) else text or None
