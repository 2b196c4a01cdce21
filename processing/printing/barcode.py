"""An ISBN as an EAN-13 bar code (ISO/IEC 15420)."""

import re

from processing.printing.drawing import BLACK, Drawing, Text, rectangle

MODULE = 0.33  # the nominal size
QUIET_LEFT, QUIET_RIGHT = 11, 7  # modules
BARS, GUARDS = 17.0, 18.6  # heights
SET_A = ("0001101", "0011001", "0010011", "0111101", "0100011",
         "0110001", "0101111", "0111011", "0110111", "0001011")  # fmt: skip
SETS_AFTER_NINE = "ABBABA"  # every ISBN begins with a 9


def ean_of(isbn: str) -> str | None:
    """Its thirteen digits; None where it is no ISBN, or its check digit is wrong."""
    code = re.sub(r"^ISBN(-1[03])?:?|[\s\u2010-\u2015-]", "", isbn.strip().upper())
    if re.fullmatch(r"[0-9]{9}[0-9X]", code):
        total = sum((10 - place) * "0123456789X".index(digit) for place, digit in enumerate(code))
        return None if total % 11 else _with_check_digit(f"978{code[:9]}")
    return code if re.fullmatch(r"97[89][0-9]{10}", code) and _with_check_digit(code[:12]) == code else None


def draw_barcode(ean: str) -> Drawing:
    left = "".join(_modules(digit, kind) for digit, kind in zip(ean[1:7], SETS_AFTER_NINE, strict=True))
    modules = f"101{left}01010{''.join(_modules(digit, 'C') for digit in ean[7:])}101"
    drawing = Drawing(round((QUIET_LEFT + len(modules) + QUIET_RIGHT) * MODULE, 2), BARS + 3)
    bars = []
    for bar in re.finditer("1+", modules):
        start, end = ((QUIET_LEFT + edge) * MODULE for edge in bar.span())
        bars.append(rectangle(start, 0, end, GUARDS if bar.start() in (0, 2, 46, 48, 92, 94) else BARS))
    drawing.area(bars, BLACK)
    for place, digit in enumerate(ean):
        middle = QUIET_LEFT + 7 * place + (-4 if place == 0 else -0.5 if place < 7 else 4.5)
        drawing.write(Text(digit, middle * MODULE, BARS + 1.6, 9))
    return drawing


def _with_check_digit(twelve: str) -> str:
    return twelve + str(-sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(twelve)) % 10)


def _modules(digit: str, kind: str) -> str:
    plain = SET_A[int(digit)]
    inverse = plain.translate(str.maketrans("01", "10"))
    return {"A": plain, "B": inverse[::-1], "C": inverse}[kind]
