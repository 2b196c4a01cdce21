"""The science: rasters, photometry, accuracy, seams and rules. It knows no Django."""

import os

# Read when Numba is imported. The others are its own, for other libraries' kernels.
os.environ["NUMBA_CACHE_LOCATOR_CLASSES"] = (
    "processing.caching.kernels.Locator,UserProvidedCacheLocator,InTreeCacheLocator,UserWideCacheLocator"
)
