"""Names, numbers and descriptions out of the fields of a GIS layer."""

import math
from collections.abc import Sequence

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.points import limits
from processing.points.cells import tidy_description, tidy_name
from processing.points.columns import DESCRIPTIONS, NAMES
from processing.points.labels import read_label
from processing.points.numbers import NO_VALUE, StoredNumber, decimal_marks, parse_number, two_way_mark
from processing.vectors.geometries import MAX_MAGNITUDE
from processing.vectors.records import Feature
from processing.vectors.text import first_few, quotable


class Attributes:
    def __init__(self, file: str, features: Sequence[Feature]) -> None:
        self.file = file
        self.features = features
        self.fields = list(dict.fromkeys(field for feature in features for field in feature.properties))

    def labelled(self, *meanings: str | None, measured: bool = False) -> list[str]:
        """The fields with these meanings, in their order. Templates leave fields that nobody filled."""
        labels = {field: read_label(field) for field in self.fields}
        return [
            field
            for meaning in meanings
            for field, label in labels.items()
            if (label.meaning, label.measured) == (meaning, measured)
            and any(_text(feature.properties.get(field)) for feature in self.features)
        ]

    def names(self) -> tuple[list[str], tuple[Message, ...]]:
        labelled = self.labelled(*NAMES)
        # ArcGIS gives every new layer a field Id, full of zeros.
        field = next((field for field in labelled if set(self.texts(field)) != {"0"}), None)
        warnings: tuple[Message, ...] = ()
        if field is None:
            field = self._stand_in_for_names(labelled)
            assumed = _("%(file)s: the points' names were taken from the field “%(field)s”.")
            warnings = (message(assumed, file=self.file, field=quotable(field)),)
        return [self._name(feature, field) for feature in self.features], warnings

    def descriptions(self) -> list[str]:
        fields = self.labelled(*DESCRIPTIONS)
        return list(map(tidy_description, self.texts(fields[0]))) if fields else [""] * len(self.features)

    def optional_numbers(self, field: str) -> list[float | None]:
        texts = self.texts(field)
        decimal = decimal_marks(texts, comma_is_usual=False) if any(map(two_way_mark, texts)) else set()
        return [
            None if text in NO_VALUE else self._number(feature, field, text, decimal)
            for feature, text in zip(self.features, texts, strict=True)
        ]

    def numbers(self, field: str) -> list[float]:
        values = self.optional_numbers(field)
        if None in values:
            missing = _("%(file)s, feature %(feature)s, field %(field)s: a coordinate is missing.")
            raise self._error(missing, self.features[values.index(None)], field)
        return [value for value in values if value is not None]

    def missing(self, label: str) -> InputError:
        return InputError(
            _("%(file)s has no field %(label)s with values. Its fields are: %(fields)s."),
            file=self.file,
            label=label,
            fields=first_few(list(map(quotable, self.fields))) or "–",
        )

    def texts(self, field: str) -> list[str]:
        return [_text(feature.properties.get(field)) for feature in self.features]

    def _stand_in_for_names(self, labelled: Sequence[str]) -> str:
        """A field of the surveyor's own that tells the points apart; failing that, their ordinals."""
        own = (
            field
            for field in self.labelled(None, "code")
            if all(isinstance(feature.properties.get(field), str) for feature in self.features)
            and len(set(self.texts(field)) - {""}) == len(self.features)
        )
        # A row number that the format added comes after one that the surveyor gave.
        ordinals = sorted(self.labelled("ordinal"), key=lambda field: field.lower() in ("fid", "objectid"))
        field = next(own, None) or next(iter([*ordinals, *labelled]), None)
        if field is None:
            raise self.missing("id")
        return field

    def _name(self, feature: Feature, field: str) -> str:
        name = tidy_name(_text(feature.properties.get(field)))
        if not name:
            problem = _("%(file)s, feature %(feature)s, field %(field)s: the point has no name.")
        elif len(name) > limits.MAX_NAME_LENGTH:
            problem = _(
                "%(file)s, feature %(feature)s, field %(field)s: “%(value)s” is over %(limit)s characters."
            )
        elif not name.isprintable():
            problem = _(
                "%(file)s, feature %(feature)s, field %(field)s: “%(value)s” contains a control character."
            )
        else:
            return name
        raise self._error(problem, feature, field, limit=limits.MAX_NAME_LENGTH)

    def _number(self, feature: Feature, field: str, text: str, decimal: set[str]) -> float:
        value, mark = parse_number(text), two_way_mark(text)
        if value is None:
            problem = _("%(file)s, feature %(feature)s, field %(field)s: “%(value)s” is not a number.")
        elif abs(value) > MAX_MAGNITUDE:
            problem = _(
                "%(file)s, feature %(feature)s, field %(field)s: “%(value)s” is too large for a coordinate."
            )
        elif mark and mark not in decimal:
            problem = _(
                "%(file)s, feature %(feature)s, field %(field)s: in “%(value)s” the “%(mark)s” could mark "
                "decimals or thousands. Store the numbers in a numeric field."
            )
        else:
            return value
        raise self._error(problem, feature, field, mark=mark or "")

    def _error(self, problem: str, feature: Feature, field: str, **values: str | float) -> InputError:
        value = quotable(_text(feature.properties.get(field)))
        return InputError(
            problem, file=self.file, feature=feature.number, field=quotable(field), value=value, **values
        )


def _text(value: object) -> str:
    # Programs built on data frames write NaN for a missing value.
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, float):
        return StoredNumber(int(value) if value.is_integer() else value)
    return str(value).strip()
