"""Telling that two sheets hold one picture."""

import hashlib
import json

from processing.photometry.statistics import Histograms


def picture_key(histograms: Histograms) -> str:
    """The same for a copy under another name, georeference or lossless format. Two real pictures never
    share every count of every band."""
    return hashlib.sha256(json.dumps(sorted(map(list, histograms.values()))).encode()).hexdigest()
