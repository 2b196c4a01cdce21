"""A sheet's record (metryka, §17.8, §31.1), for people and as ISO 19139 metadata."""
