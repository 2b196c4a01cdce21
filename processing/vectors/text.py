"""From bytes to text, and text made fit for a message."""

import codecs
import re
from collections.abc import Sequence

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
SAMPLE_BYTES = 4096
CONTROL_SIGNS = re.compile(r"[\x00-\x08\x0e-\x1f]")
# Compressed data has about 10 %.
MAX_CONTROL_SHARE = 0.05
# In Windows-1250 these pairs of capitals, as in PÓŁNOC, happen to be valid UTF-8.
LOOKALIKE_PAIRS = re.compile("[ÓĘ][ŁŚŹŻ]".encode("cp1250"))
DOS_END_OF_FILE = "\x1a"
QUOTED_LENGTH = 60
NAMES_SHOWN = 5


def decode(file: str, content: bytes) -> tuple[str, tuple[Message, ...]]:
    """The text, with every line ending made a line feed, and a warning if a code page was assumed."""
    encoding = unicode_encoding(content)
    text = content.decode(encoding or "cp1250", errors="replace").rstrip(DOS_END_OF_FILE)
    sample = text[:SAMPLE_BYTES]
    if len(CONTROL_SIGNS.findall(sample)) > MAX_CONTROL_SHARE * len(sample):
        raise InputError(
            _("%(file)s is neither text nor a workbook. Save the table as CSV or XLSX."), file=file
        )
    _refuse_undecodable(file, content, encoding or "cp1250")
    # Files joined end to end carry byte-order marks in the middle too.
    text = _with_line_feeds(text).replace("\ufeff", "")
    if encoding:
        return text, ()
    return text, (assumed_code_page(file),)


def assumed_code_page(file: str) -> Message:
    assumed = _("%(file)s is not in UTF-8 and was read as Windows-1250. Check the letters in the names.")
    return message(assumed, file=file)


def unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8" if is_utf8(content) else None


def is_utf8(content: bytes) -> bool:
    """Also true of UTF-8 with a few stray bytes, which a code page would garble throughout."""
    if content.isascii():
        return True
    rest = LOOKALIKE_PAIRS.sub(b"", content)
    text = rest.decode("utf-8", errors="ignore")
    stray_bytes = len(rest) - len(text.encode())
    return len(text) - len(text.encode("ascii", errors="ignore")) > stray_bytes


def _refuse_undecodable(file: str, content: bytes, encoding: str) -> None:
    try:
        content.decode(encoding)
    except UnicodeDecodeError as error:
        before = _with_line_feeds(content[: error.start].decode(encoding))
        raise InputError(
            _("%(file)s, line %(line)s: the text is damaged or in an unknown encoding. Save it as UTF-8."),
            file=file,
            line=before.count("\n") + 1,
        ) from None


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def quotable(text: str) -> str:
    shown = "".join(sign if sign.isprintable() or sign == "\xa0" else "�" for sign in text[:QUOTED_LENGTH])
    return shown + "…" * (len(text) > QUOTED_LENGTH)


def first_few(names: Sequence[str]) -> str:
    return ", ".join(names[:NAMES_SHOWN]) + ", …" * (len(names) > NAMES_SHOWN)
