"""The demo's project. Its imagery is generated; every result in it comes from the ordinary operations."""
