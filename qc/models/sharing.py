"""Links and tokens that open the accepted mosaic."""
