"""Users' text within XML, which cannot hold every character even when escaped."""

import re

ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    return ILLEGAL.sub("\ufffd", text)
