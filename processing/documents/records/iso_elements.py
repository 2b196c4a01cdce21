"""The building blocks of ISO 19139. A value of None becomes an element that says why it is empty."""

from xml.etree.ElementTree import Element

import numpy as np

from processing.documents.xml_text import xml_text

NAMESPACES = {
    "gmd": "http://www.isotc211.org/2005/gmd",
    "gco": "http://www.isotc211.org/2005/gco",
    "gml": "http://www.opengis.net/gml/3.2",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
CODE_LISTS = "http://standards.iso.org/iso/19139/resources/gmxCodelists.xml"
METRE = "http://www.opengis.net/def/uom/OGC/1.0/metre"
UNITY = "http://www.opengis.net/def/uom/OGC/1.0/unity"


def leaf(tag: str, text: str | None = None, attributes: dict[str, str] | None = None) -> Element:
    element = Element(tag, attributes or {})
    element.text = None if text is None else xml_text(text)
    return element


def nest(path: str, *children: Element) -> Element:
    """`a/B` is `<gmd:a><gmd:B>`, with the children in the last."""
    first, _slash, rest = path.partition("/")
    element = Element(f"gmd:{first}")
    element.extend([nest(rest, *children)] if rest else children)
    return element


def nil(name: str, reason: str = "unknown") -> Element:
    return Element(f"gmd:{name}", {"gco:nilReason": reason})


def value(name: str, said: str | None, kind: str = "CharacterString") -> Element:
    return nest(name, leaf(f"gco:{kind}", said)) if said else nil(name)


def decimal(number: float) -> str:
    """XML's decimals have no exponent."""
    return np.format_float_positional(number, precision=9, trim="-")


def code(name: str, code_list: str, chosen: str) -> Element:
    attributes = {"codeList": f"{CODE_LISTS}#{code_list}", "codeListValue": chosen}
    return nest(name, leaf(f"gmd:{code_list}", chosen, attributes))


def dated(day: str | None, event: str) -> Element:
    if not day:
        return nil("date")
    return nest("date/CI_Date", value("date", day, "Date"), code("dateType", "CI_DateTypeCode", event))


def party(name: str, organisation: str | None, role: str) -> Element:
    parts = value("organisationName", organisation), code("role", "CI_RoleCode", role)
    return nest(f"{name}/CI_ResponsibleParty", *parts)
