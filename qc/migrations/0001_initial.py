import django.contrib.gis.db.models.fields
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import qc.models.projects


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Project",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, unique=True)),
                ("slug", models.SlugField(max_length=80, unique=True)),
                ("crs", models.TextField()),
                ("scale", models.PositiveIntegerField(default=10000)),
                ("pixel_m", models.FloatField(blank=True, null=True)),
                ("bit_depth", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("proposed_bit_depth", models.PositiveSmallIntegerField(default=8)),
                ("lossy_allowed", models.BooleanField(blank=True, null=True)),
                ("bands", models.JSONField(blank=True, null=True)),
                ("band_layout", models.JSONField(blank=True, null=True)),
                (
                    "index",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pl-1992", "PL-1992"),
                            ("pl-2000", "PL-2000"),
                            ("own", "The project's own"),
                        ],
                        max_length=16,
                    ),
                ),
                ("index_scale", models.PositiveIntegerField(blank=True, null=True)),
                ("area_bounds", models.JSONField(blank=True, null=True)),
                ("plan_revision", models.CharField(default=qc.models.projects.new_revision, max_length=16)),
                ("profile", models.CharField(default="gugik-2000", max_length=80)),
                ("synthetic", models.BooleanField(default=False)),
                ("grid", models.JSONField(blank=True, null=True)),
                (
                    "accepted_revision",
                    models.CharField(default=qc.models.projects.new_revision, max_length=16),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="Seam",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(choices=[("overlap", "Overlap"), ("butt", "Butt joint")], max_length=16),
                ),
                ("line", models.JSONField()),
                ("length_m", models.FloatField()),
                ("gap_m", models.FloatField()),
                ("pixel_m", models.FloatField()),
                ("waiver", models.TextField(blank=True)),
                ("geometry", django.contrib.gis.db.models.fields.MultiLineStringField(srid=4326)),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Area",
            fields=[
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="qc.project",
                    ),
                ),
                ("outline", models.JSONField()),
            ],
        ),
        migrations.CreateModel(
            name="CheckPoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("easting", models.FloatField()),
                ("northing", models.FloatField()),
                ("height", models.FloatField(blank=True, null=True)),
                ("description", models.TextField(blank=True)),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("survey", "Field survey"),
                            ("base_map", "Base map"),
                            ("stereo_model", "Stereo model"),
                            ("topographic_map", "Topographic map"),
                            ("orthophoto", "Another orthophoto"),
                        ],
                        default="survey",
                        max_length=20,
                    ),
                ),
                ("own_error_m", models.FloatField(blank=True, null=True)),
                ("used_in_triangulation", models.BooleanField(default=False)),
                ("exclusion_reason", models.TextField(blank=True)),
                ("geometry", django.contrib.gis.db.models.fields.PointField(srid=4326)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="points", to="qc.project"
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("public", models.BooleanField(default=False)),
                ("source_photos", models.PositiveIntegerField(blank=True, null=True)),
                ("stretch", models.JSONField(blank=True, null=True)),
                (
                    "imagery_revision",
                    models.CharField(default=qc.models.projects.new_revision, max_length=16),
                ),
                ("accuracy", models.JSONField(blank=True, null=True)),
                ("accuracy_requested", models.PositiveIntegerField(default=0)),
                ("accuracy_computed", models.PositiveIntegerField(default=0)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="deliveries",
                        to="qc.project",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("action", models.CharField(max_length=40)),
                ("details", models.JSONField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="events", to="qc.project"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="IndexCell",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("outline", models.JSONField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="index_cells",
                        to="qc.project",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("sheet", "Sheet"),
                            ("archive", "Archive"),
                            ("checksums", "Checksums"),
                            ("reread", "Sheet, read again"),
                            ("placing", "Sheet index"),
                            ("points", "Points"),
                            ("accuracy", "Accuracy"),
                        ],
                        max_length=16,
                    ),
                ),
                ("file_name", models.CharField(blank=True, max_length=255)),
                ("payload", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=16,
                    ),
                ),
                ("progress", models.FloatField(default=0)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("error", models.JSONField(null=True)),
                ("notes", models.JSONField(default=list)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("heard_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="jobs", to="qc.delivery"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="ListedChecksum",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name_key", models.TextField()),
                ("digests", models.JSONField()),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="listed_checksums",
                        to="qc.delivery",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("agency", "Agency"),
                            ("reviewer", "Reviewer"),
                            ("contractor", "Contractor"),
                            ("client", "Client"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to="qc.project",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="SeamObservation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_easting", models.FloatField()),
                ("first_northing", models.FloatField()),
                ("second_easting", models.FloatField()),
                ("second_northing", models.FloatField()),
                ("d_easting_m", models.FloatField(null=True)),
                ("d_northing_m", models.FloatField(null=True)),
                ("offset_m", models.FloatField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "seam",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="observations", to="qc.seam"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Sheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="sheets", to="qc.project"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SheetVersion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("file_name", models.CharField(max_length=255)),
                ("size_bytes", models.PositiveBigIntegerField()),
                ("sha256", models.CharField(max_length=64)),
                ("sidecars", models.JSONField(default=dict)),
                ("checksums", models.JSONField(default=dict)),
                ("original_folder", models.CharField(max_length=100)),
                ("derived_folder", models.CharField(max_length=100)),
                ("measured", models.JSONField()),
                ("histograms", models.JSONField()),
                ("picture_key", models.CharField(db_index=True, max_length=64)),
                ("outline", models.JSONField()),
                ("west", models.FloatField()),
                ("south", models.FloatField()),
                ("east", models.FloatField()),
                ("north", models.FloatField()),
                ("pixel", models.FloatField()),
                ("pixel_m", models.FloatField()),
                ("geometry", django.contrib.gis.db.models.fields.MultiPolygonField(srid=4326)),
                ("place", models.CharField(blank=True, max_length=16)),
                ("cell", models.CharField(blank=True, max_length=255)),
                ("place_checks", models.JSONField(default=list)),
                ("current", models.BooleanField(default=True)),
                ("replaced", models.BooleanField(default=False)),
                ("published", models.BooleanField(default=False)),
                ("automatic_checks", models.JSONField(default=list)),
                ("review_checks", models.JSONField(default=list)),
                ("verdict", models.CharField(default="incomplete", max_length=16)),
                ("looked_at", models.DateTimeField(null=True)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("to_review", "To review"),
                            ("accepted", "Accepted"),
                            ("rejected", "Rejected"),
                        ],
                        default="to_review",
                        max_length=16,
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="versions", to="qc.delivery"
                    ),
                ),
                (
                    "looked_at_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "sheet",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="versions", to="qc.sheet"
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="seam",
            name="first",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="seams_as_first",
                to="qc.sheetversion",
            ),
        ),
        migrations.AddField(
            model_name="seam",
            name="second",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="seams_as_second",
                to="qc.sheetversion",
            ),
        ),
        migrations.CreateModel(
            name="Measurement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("easting", models.FloatField()),
                ("northing", models.FloatField()),
                ("d_easting_m", models.FloatField()),
                ("d_northing_m", models.FloatField()),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="measurements",
                        to="qc.checkpoint",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="measurements",
                        to="qc.sheetversion",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[("accepted", "Accepted"), ("rejected", "Rejected")], max_length=16
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                ("waiver", models.TextField(blank=True)),
                ("checks", models.JSONField()),
                ("order", models.JSONField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="decisions",
                        to="qc.sheetversion",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("path", models.TextField()),
                ("size_bytes", models.PositiveBigIntegerField()),
                ("modified", models.BigIntegerField()),
                ("waits_for", models.CharField(blank=True, max_length=16)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "delivery",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="uploads", to="qc.delivery"
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="qc.job"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.AddConstraint(
            model_name="checkpoint",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="one_point_of_a_name"),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="one_delivery_of_a_name"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["delivery", "file_name"], name="qc_job_deliver_c2df2e_idx"),
        ),
        migrations.AddConstraint(
            model_name="listedchecksum",
            constraint=models.UniqueConstraint(fields=("delivery", "name_key"), name="one_listing_of_a_name"),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("project", "user"), name="one_role_in_a_project"),
        ),
        migrations.AddConstraint(
            model_name="sheet",
            constraint=models.UniqueConstraint(fields=("project", "name"), name="one_sheet_of_a_name"),
        ),
        migrations.AddIndex(
            model_name="sheetversion",
            index=models.Index(fields=["delivery", "west", "south"], name="qc_sheetver_deliver_9db039_idx"),
        ),
        migrations.AddConstraint(
            model_name="sheetversion",
            constraint=models.UniqueConstraint(fields=("sheet", "number"), name="one_version_of_a_number"),
        ),
        migrations.AddConstraint(
            model_name="sheetversion",
            constraint=models.UniqueConstraint(
                condition=models.Q(("current", True)), fields=("sheet",), name="one_current_version"
            ),
        ),
        migrations.AddConstraint(
            model_name="measurement",
            constraint=models.UniqueConstraint(fields=("point", "version", "user"), name="one_mark_each"),
        ),
        migrations.AddConstraint(
            model_name="upload",
            constraint=models.UniqueConstraint(
                fields=("delivery", "user", "path"), name="one_upload_of_a_path"
            ),
        ),
    ]
