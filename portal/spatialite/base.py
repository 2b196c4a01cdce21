"""GeoDjango's SpatiaLite backend, with only the basic metadata tables.

SpatiaLite 5.0's full set has a broken trigger, on which SQLite 3.36 and later refuse to alter any table:
https://code.djangoproject.com/ticket/32935
"""

from django.contrib.gis.db.backends.spatialite import base


class DatabaseWrapper(base.DatabaseWrapper):
    def prepare_database(self) -> None:
        with self.cursor() as cursor:
            if not cursor.execute("PRAGMA table_info(geometry_columns)").fetchall():
                cursor.execute("SELECT InitSpatialMetaData(1)")
        super().prepare_database()
