from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from processing.rendering.png import encode_png


@pytest.mark.parametrize("size", [(1, 1, 4), (3, 700, 3), (256, 256, 4)])
def test_pillow_reads_back_every_byte(size):
    picture = np.random.default_rng(0).integers(0, 256, size, np.uint8)
    encoded = encode_png(picture)
    Image.open(BytesIO(encoded)).verify()  # the checksums
    assert np.array_equal(Image.open(BytesIO(encoded)), picture)
