"""Measuring a printed sheet with libraries that had no part in making it. Lengths are millimetres."""

import numpy as np
import pdfplumber
import pypdfium2
from scipy import ndimage

MM = 25.4 / 72


class Printed:
    def __init__(self, path):
        self.path = path
        with pdfplumber.open(path) as document:
            [page] = document.pages
            self.size = round(page.width * MM, 2), round(page.height * MM, 2)
            self.paths = [each for each in page.lines + page.curves + page.rects if each["stroke"]]
            self.images = page.images
        self._document = pypdfium2.PdfDocument(path)
        self._text = self._document[0].get_textpage()
        self.text = " ".join(self._text.get_text_range().split())

    def strokes(self, width):
        """The points of each line of this width."""
        found = (each for each in self.paths if abs(each["linewidth"] * MM - width) < 0.002)
        return [np.array(each["pts"]) * MM for each in found]

    def grid(self, axis):
        """Where the grid lines lie: from the left for axis 0, from the top for axis 1."""
        straight = [line[0, axis] for line in self.strokes(0.13) if np.ptp(line[:, axis]) < 0.001]
        return np.unique(np.round(straight, 3))

    def places_of(self, text):
        """The middle of each occurrence."""
        places, search = [], self._text.search(text, match_case=True)
        while found := search.get_next():
            boxes = np.array([self._text.get_charbox(found[0] + at) for at in range(found[1])]) * MM
            x, y = (boxes[:, :2].min(axis=0) + boxes[:, 2:].max(axis=0)) / 2
            places.append((x, self.size[1] - y))
        return np.array(places)

    def pixels(self, left, top, right, bottom, per_mm):
        crop = np.array([left, self.size[1] - bottom, self.size[0] - right, top]) / MM
        return np.asarray(self._document[0].render(per_mm * MM, crop=crop).to_pil().convert("RGB"), int)

    def red_spot_near(self, x, y):
        pixels = self.pixels(x - 10, y - 10, x + 10, y + 10, 50)
        row, column = ndimage.center_of_mass(pixels[..., 0] - pixels[..., 1] > 60)
        return x - 10 + (column + 0.5) / 50, y - 10 + (row + 0.5) / 50
