"""The archive package (§31 to §33): a BagIt bag that is planned once, and streamed as a ZIP."""
