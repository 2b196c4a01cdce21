"""What each check looks at, in a line for those who set its limits."""

from processing.messages import gettext_noop as _

MEANINGS = {
    "accuracy.rmse": _(
        "The root mean square of the distances between check points as surveyed and as measured."
    ),
    "accuracy.max": _("How many of the check points lie within a greater distance."),
    "accuracy.bias": _("A shift that all check points share."),
    "accuracy.blunders": _(
        "Single check points that are far off. Points are flagged even while the check is off."
    ),
    "accuracy.count": _("How many check points a delivery needs."),
    "accuracy.spread": _("How many sheets must have a check point."),
    "accuracy.quadrants": _("Check points in each quarter of the rectangle around the sheets."),
    "accuracy.spacing": _("The distance between check points, against the diagonal of the delivery."),
    "accuracy.reference": _("How well the check points themselves were surveyed."),
    "seams.count": _("Features compared across each sheet edge and seamline."),
    "seams.offset": _("How far a feature jumps across a sheet edge or seamline."),
    "seams.matches": _(
        "Matched offsets over the seam's limit. If binding, each awaits a reviewer. It never fails."
    ),
    "seams.tone": _("The difference of colour across a seam, on like ground."),
    "inspection.suspects": _(
        "Places that the machine takes for faults. If binding, each awaits a reviewer. It never fails."
    ),
    "inspection.reference": _("How far the sheet lies from another orthophoto. It never fails."),
    "visual": _("A reviewer has looked at the sheet, and no major defect is open."),
    "file.class": _("The pixel's size on the printed map. Coarser than class C is out of limits."),
    "file.resolution": _("The pixel's size on the ground."),
    "file.format": _("The file is a TIFF without a palette."),
    "file.compression": _("Lossy compression, as the project's settings allow it."),
    "file.crs": _("The sheet is in the system ordered, and near the project's area."),
    "file.pixel": _("The pixel is the one ordered in the project's settings."),
    "file.bands": _("The bands are those ordered in the project's settings."),
    "file.name": _("The file is named after the sheet of the index on which it lies."),
    "coverage.fill": _("The picture fills its sheet of the index, within the project's area."),
    "coverage.voids": _("Black, white or empty areas inside the picture."),
    "photometry.spread": _("The standard deviation of brightness, as a share of all levels."),
    "photometry.range": _("The levels that hold nearly all pixels, as a share of all levels."),
    "photometry.clipping": _("The share of pixels at the darkest level, and at the brightest."),
    "photometry.gaps": _("Empty levels within the useful range, as stretching leaves them."),
    "photometry.spikes": _("Levels that are far fuller or emptier than those beside them."),
    "photometry.contrast": _("Weber contrast in shadows and highlights, against the source image."),
    "photometry.noise": _("Noise on uniform ground, against the source image."),
    "photometry.hue": _("The dominant hue against neighbouring sheets, and breaks in the hue histogram."),
    "photometry.peak": _("How far the commonest brightness lies from middle grey."),
    "photometry.neutral": _("A colour cast on patches marked as neutral."),
    "photometry.uniform": _("Brightness over its standard deviation, on patches marked as uniform."),
    "production.scan_pixel": _("Film only: the size of the scanner's pixel."),
    "production.scan_resolution": _("Film only: the scan's resolution, once enlarged to map scale."),
    "production.scan_coarsest": _("Film only: the largest scan pixel, whatever the film."),
    "production.pixel_ratio": _("The sheet's pixel against the photos' pixel on the ground."),
    "production.pixel_size": _(
        "The sheet's pixel against the guideline's table for film, or a limit stated here."
    ),
    "production.enlargement": _("Film only: how many times the photos are enlarged to map scale."),
    "production.resampling": _("Bilinear as a rule, and bicubic in mountains."),
    "production.mountain_pixel": _("Mountains call for a finer pixel."),
    "production.terrain_grid": _("The terrain model's grid step, as the record states it."),
    "production.terrain_form": _("In built-up areas the terrain model is made of triangles."),
    "production.dates": _("How far apart in time one sheet's photos were taken."),
    "production.targets": _("The size of the marks laid out on control points."),
    "production.expected_error": _("The error that the aerotriangulation's residuals predict."),
    "production.documents": _("Each document that is ticked must be handed over."),
    "terrain.extent": _("How far the model reaches beyond each sheet."),
    "terrain.datum": _("Model, survey and order share one height datum. A constant offset betrays another."),
    "terrain.grid": _(
        "The distance between the model's heights. α is the height error for each metre of it."
    ),
    "terrain.voids": _("Ground for which the model has no heights."),
    "terrain.spikes": _("Single heights far above or below those around them."),
    "terrain.rmse": _("The model's heights against surveyed points."),
    "terrain.profile": _("The model's heights against a surveyed line."),
}
