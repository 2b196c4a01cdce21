from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from processing.errors import InputError
from qc.models import Delivery, Event, Project, SheetVersion
from qc.operations import flights, projects
from qc.operations.decisions import decide
from qc.operations.points import add_point, measure_point
from qc.production.judging import sheet_checks
from qc.production.photo_count import agencys_figure
from qc.production.records import withdraw_record
from tests.imagery import NORTH, WEST
from tests.qc.results import finish_all

PHOTOS = "photo;date;sheets\n1;2024-04-01;a\n2;2024-09-01;a, b, c\n"


@pytest.fixture
def record(client_of, delivery):
    client, url = client_of("contractor"), f"/api/v1/deliveries/{delivery.pk}/production-record/"

    class Record:
        def get(self, path=""):
            return client.get(url + path)

        def put(self, **items):
            return client.put(url, items, format="json").json()

        def upload(self, name, text):
            return client.post(f"{url}file/", {"file": SimpleUploadedFile(name, text.encode())}).json()

        def delete(self):
            return client.delete(url).json()

    return Record()


def verdicts(version):
    checks = SheetVersion.objects.get(pk=version.pk).checks
    return {
        check.id.partition(".")[2]: check.verdict for check in checks if check.id.startswith("production.")
    }


def test_a_record_is_judged_on_each_sheet(record, delivery, deliver, people, django_assert_max_num_queries):
    a, b = deliver("a"), deliver("b", west=WEST + 640)
    flights.state_flight(delivery, None, date(2024, 4, 1))
    assert verdicts(a) == {}
    assert {check["verdict"] for check in record.get().json()["checks"]} == {"not_measured"}

    record.put(ground_pixel_m=0.22, resampling="nearest")
    assert verdicts(a) == {"pixel_ratio": "pass", "resampling": "warn", "dates": "pass"}
    standing = record.upload("photos.csv", PHOTOS)
    [dates] = (check for check in standing["checks"] if check["id"] == "production.dates")
    assert (dates["value"], dates["sheets"], standing["waiting"]) == (153, ["a"], ["c"])
    assert (verdicts(a)["dates"], verdicts(b)["dates"]) == ("warn", "pass")
    assert (flights.standing(delivery).sheets_with_own_dates, flights.standing(delivery).listed) == (2, 0)
    c = deliver("c", west=WEST + 1280, pixel=0.3)
    assert verdicts(c) == {"pixel_ratio": "warn", "resampling": "warn", "dates": "pass"}
    assert c.flown == (date(2024, 9, 1), date(2024, 9, 1))
    order = delivery.order
    with django_assert_max_num_queries(3):
        assert len(sheet_checks([a, b, c], order)) == 3

    assert "“resamplng”" in record.upload("r.toml", 'resamplng = "bilinear"')["detail"]
    assert "“camra”" in record.put(camra="RC20")["detail"]
    assert b'resampling = "nearest"' in record.get("file/?type=toml").getvalue()

    Project.objects.update(overrides={"production.resampling": {"mode": "binding"}})
    assert len(record.put(resampling="nearest")["record"]["photos"]) == 2
    with pytest.raises(InputError, match="waiver"):
        decide(b, people["reviewer"], "accepted")
    assert "production.resampling" in SheetVersion.objects.get(pk=b.pk).blocking

    for refused in (record.put(camera="RC20"), record.delete()):
        assert "would leave it unjudged" in refused["detail"]
    assert verdicts(b)["resampling"] == "fail"
    withdraw_record(delivery, people["agency"])
    assert record.get().json()["stated_at"] is None
    assert verdicts(a) == {}
    assert SheetVersion.objects.get(pk=c.pk).flown == (date(2024, 4, 1), date(2024, 4, 1))
    assert Event.objects.filter(action__startswith="production.").count() == 4
    Delivery.objects.update(signed_off=True)
    for refused in (record.put(camera="RC20"), record.upload("p.csv", PHOTOS), record.delete()):
        assert "signed off" in refused["detail"]


def test_the_flights_dates_are_the_deliverys(record, delivery, deliver, people, tmp_path):
    a = deliver("a")
    record.put(flown_from="2024-04-01", flown_to="2024-09-01")
    assert (Delivery.objects.get().flown_to, verdicts(a)) == (date(2024, 9, 1), {})
    (table := tmp_path / "t.csv").write_text("sheet,from,to\na,2024-04-01,2024-06-01")
    Project.objects.update(overrides={"production.dates": {"mode": "binding"}})
    assert flights.import_flights(delivery, None, table).listed == 1
    with pytest.raises(InputError, match="unjudged"):
        flights.forget_flights(delivery, people["contractor"])
    assert verdicts(a) == {"dates": "fail"}
    flights.forget_flights(delivery, None)
    flights.state_flight(delivery, None, date(2024, 5, 1))
    assert verdicts(a) == {"dates": "pass"}
    assert (
        record.upload("r.json", '{"camera": "RC20", "flown_from": null}')["record"]["flown_from"]
        == "2024-05-01"
    )
    assert record.put(camera="RC20", flown_from=None)["record"]["flown_from"] is None


def test_the_photos_count_but_never_lower_the_agencys_figure(record, delivery):
    def points_needed():
        finish_all()
        checks = Delivery.objects.get().accuracy["checks"]
        return next(check["limit"] for check in checks if check["id"] == "accuracy.count")

    photos = [{"name": str(number), "date": "2024-05-01"} for number in range(121)]
    assert (record.put(photos=photos)["source_photos"], points_needed()) == (121, 13)
    assert record.put(photos=photos[:50])["source_photos"] == 50
    projects.change_delivery(delivery, None, source_photos=200)
    assert [record.put(photo_count=n)["source_photos"] for n in (60, 900, 60)] == [200, 900, 200]
    assert (record.delete()["source_photos"], points_needed()) == (200, 20)

    record.put(photo_count=300)
    for figure, counted in ((50, 300), (None, 300), (300, 300)):
        projects.change_delivery(delivery, None, source_photos=figure)
        assert (delivery.source_photos, agencys_figure(delivery)) == (counted, figure)
    assert record.put(photo_count=20)["source_photos"] == 300


def test_the_budget_starts_from_the_delivery(record, project, delivery, deliver, people, client_of):
    point = add_point(project, people["agency"], "p", WEST + 12.3, NORTH - 9.4)
    measure_point(point, deliver("a"), people["agency"], WEST + 12, NORTH - 9)
    finish_all()
    record.put(focal_length_mm=150, terrain_error_m=5, position_error_m=2)
    contractor, url = client_of("contractor"), f"/api/v1/deliveries/{delivery.pk}/error-budget/"

    budget = contractor.get(url).json()
    shifts = {cause["id"]: round(cause["max_map_mm"], 1) for cause in budget["causes"] if cause["max_map_mm"]}
    assert shifts == {"terrain": 2.3, "camera_position": 1.4}
    expected = {"rmse_limit_m": 0.6, "loosest_rmse_limit_m": None, "max_limit_m": 1.2, "measured_rmse_m": 0.5}
    assert budget["benchmarks"] == pytest.approx(expected, abs=0.001)
    changed = contractor.get(f"{url}?scale=1000&terrain_error_m=").json()
    assert (round(changed["total"]["max_map_mm"], 1), changed["benchmarks"]["rmse_limit_m"]) == (2.8, 0.3)

    client = client_of("client")
    assert delivery.name not in client.get(f"/budget/?delivery={delivery.pk}").text
    assert delivery.name in contractor.get(f"/budget/?delivery={delivery.pk}").text
    plain = client.get("/api/v1/error-budget/?profile=pl-2011&scale=5000&rmse_limit_m=0.7").json()
    assert (plain["needs"]["print_pixel_m"], plain["benchmarks"]["rmse_limit_m"]) == (0.425, 0.7)
    for query in ("focal_length_mm=0", "radius_mm=nan", "profile=/etc/x", "terain_error_m=1"):
        refused = client.get(f"/api/v1/error-budget/?{query}")
        assert (refused.status_code, query.partition("=")[0] in refused.text) == (400, True)
