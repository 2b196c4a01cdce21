def find_ramp(band, shown):
    return range(30, 37)
