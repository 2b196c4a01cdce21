"""Drawing layers, and the overviews that keep a view of many sheets as quick as one of few."""
