"""A sheet's metadata as ISO 19139 XML. Elements stand in the order that the schema demands."""

import uuid
from xml.etree.ElementTree import Element, indent, tostring

from processing import crs as crs_tools
from processing.documents.dossier import Dossier, Sheet
from processing.documents.heading import head_of
from processing.documents.records.derived import geographic_bounds
from processing.documents.records.iso_elements import (
    METRE,
    NAMESPACES,
    code,
    dated,
    decimal,
    leaf,
    nest,
    nil,
    party,
    value,
)
from processing.documents.records.iso_quality import delivery_quality, sheet_quality
from processing.documents.register import Register
from processing.documents.words import Words
from processing.messages import gettext_noop as _

IDENTIFIERS = uuid.UUID("7d0c5b1e-52f6-4f0b-9c53-0e6f4a8d21b7")  # changing it would rename every record
SCHEMA = "http://schemas.opengis.net/iso/19139/20070417/gmd/gmd.xsd"
LANGUAGES = {"pl": "pol", "en": "eng"}


def metadata_xml(register: Register, sheet: Sheet, say: Words) -> bytes:
    dossier = register.dossier
    signed = dossier["sign_off"]
    root = nest(
        "MD_Metadata",
        value("fileIdentifier", _identifier(dossier, sheet)),
        _language(say),
        code("characterSet", "MD_CharacterSetCode", "utf8"),
        code("hierarchyLevel", "MD_ScopeCode", "dataset"),
        party("contact", dossier["imprint"].get("agency"), "pointOfContact"),
        value("dateStamp", (signed and signed["at"]) or dossier["gathered_at"], "DateTime"),
        value("metadataStandardName", "ISO 19115:2003/19139"),
        value("metadataStandardVersion", "1.0"),
        _grid(sheet),
        _reference_system(sheet["crs"] or dossier["project"]["crs"]),
        _identification(dossier, sheet, say),
        _distribution(sheet),
        sheet_quality(register, sheet, say),
        delivery_quality(dossier, say),
    )
    root.attrib |= {f"xmlns:{prefix}": address for prefix, address in NAMESPACES.items()}
    root.set("xsi:schemaLocation", f"{NAMESPACES['gmd']} {SCHEMA}")
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'.encode()


def _identifier(dossier: Dossier, sheet: Sheet) -> str:
    """The same before and after sign-off, so that a catalogue replaces the draft."""
    return str(uuid.uuid5(IDENTIFIERS, f"{dossier['project']['id']}/{sheet['id']}/{sheet['sha256']}"))


def _language(say: Words) -> Element:
    chosen = LANGUAGES[say.language]
    attributes = {"codeList": "http://www.loc.gov/standards/iso639-2/", "codeListValue": chosen}
    return nest("language", leaf("gmd:LanguageCode", chosen, attributes))


def _grid(sheet: Sheet) -> Element:
    axes = (
        nest(
            "axisDimensionProperties/MD_Dimension",
            code("dimensionName", "MD_DimensionNameTypeCode", name),
            value("dimensionSize", str(size), "Integer"),
        )
        for name, size in (("column", sheet["width"]), ("row", sheet["height"]))
    )
    return nest(
        "spatialRepresentationInfo/MD_GridSpatialRepresentation",
        value("numberOfDimensions", "2", "Integer"),
        *axes,
        code("cellGeometry", "MD_CellGeometryCode", "area"),
        value("transformationParameterAvailability", "true", "Boolean"),
    )


def _reference_system(crs: str) -> Element:
    """One without a code is given as WKT."""
    path = "referenceSystemInfo/MD_ReferenceSystem/referenceSystemIdentifier/RS_Identifier"
    return nest(path, value("code", crs), *[value("codeSpace", "EPSG")] * crs_tools.has_code(crs))


def _identification(dossier: Dossier, sheet: Sheet, say: Words) -> Element:
    imprint, head = dossier["imprint"], head_of(dossier, "", say)
    title = say(_("Orthophoto, sheet %(name)s"), name=sheet["name"])
    abstract = say(
        _("Orthophoto at 1:%(scale)s, pixel %(pixel)s. Project: %(project)s. Delivery: %(delivery)s."),
        scale=say.number(dossier["project"]["scale"]),
        pixel=say.amount(round(sheet["pixel_m"], 4), "m"),
        project=dossier["project"]["name"],
        delivery=dossier["delivery"]["name"],
    )
    citation = nest(
        "citation/CI_Citation",
        value("title", f"{title} ({head['draft']})" if head["draft"] else title),
        dated(sheet["uploaded_at"][:10], "creation" if sheet["number"] == 1 else "revision"),
        value("edition", str(sheet["number"])),
        nest("identifier/MD_Identifier", value("code", sheet["name"])),
    )
    scale = value("denominator", str(dossier["project"]["scale"]), "Integer")
    pixel = leaf("gco:Distance", decimal(sheet["pixel_m"]), {"uom": METRE})
    keywords = dict.fromkeys(filter(None, (say(_("orthophoto")), sheet["cell"])))
    return nest(
        "identificationInfo/MD_DataIdentification",
        citation,
        value("abstract", abstract),
        code("status", "MD_ProgressCode", "completed" if dossier["sign_off"] else "underDevelopment"),
        party("pointOfContact", imprint.get("agency"), "owner"),
        party("pointOfContact", imprint.get("contractor"), "originator"),
        nest("descriptiveKeywords/MD_Keywords", *(value("keyword", word) for word in keywords)),
        nest("resourceConstraints/MD_Constraints", value("useLimitation", imprint.get("rights"))),
        code("spatialRepresentationType", "MD_SpatialRepresentationTypeCode", "grid"),
        nest("spatialResolution/MD_Resolution/equivalentScale/MD_RepresentativeFraction", scale),
        nest("spatialResolution/MD_Resolution/distance", pixel),
        _language(say),
        nest("topicCategory", leaf("gmd:MD_TopicCategoryCode", "imageryBaseMapsEarthCover")),
        nest("extent/EX_Extent", _box(dossier, sheet), _flight(sheet)),
        value(
            "supplementalInformation", f"{sheet['file_name']} · SHA-256 {sheet['sha256']} · {head['footer']}"
        ),
    )


def _box(dossier: Dossier, sheet: Sheet) -> Element:
    west, south, east, north = (decimal(round(side, 7)) for side in geographic_bounds(dossier, sheet))
    return nest(
        "geographicElement/EX_GeographicBoundingBox",
        value("westBoundLongitude", west, "Decimal"),
        value("eastBoundLongitude", east, "Decimal"),
        value("southBoundLatitude", south, "Decimal"),
        value("northBoundLatitude", north, "Decimal"),
    )


def _flight(sheet: Sheet) -> Element:
    if not sheet["flown"]:
        return nil("temporalElement")
    period = leaf("gml:TimePeriod", attributes={"gml:id": "flight"})
    period.extend(map(leaf, ("gml:beginPosition", "gml:endPosition"), sheet["flown"]))
    return nest("temporalElement/EX_TemporalExtent/extent", period)


def _distribution(sheet: Sheet) -> Element:
    name = next((check["value"] for check in sheet["checks"] if check["id"] == "file.format"), None)
    megabytes = value("transferSize", decimal(sheet["size_bytes"] / 1e6), "Real")
    return nest(
        "distributionInfo/MD_Distribution",
        nest("distributionFormat/MD_Format", value("name", name), nil("version")),
        nest("transferOptions/MD_DigitalTransferOptions", megabytes),
    )
