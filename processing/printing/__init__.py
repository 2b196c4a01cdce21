"""The printed map sheet (GUGiK 2000 §18 to §25, §30.1). Lengths on paper are millimetres."""
