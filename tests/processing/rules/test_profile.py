import pytest

from processing.accuracy.residuals import Sighting, point_residuals
from processing.errors import InputError
from processing.rules.accuracy import judge_accuracy, limit_m
from processing.rules.order import Order
from processing.rules.profile import FOLDER as SHIPPED
from processing.rules.profile_files import load_profile
from tests.processing.rules.orders import by_id


@pytest.fixture
def load(tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "contract.toml").write_bytes(text.encode(encoding))
        return load_profile(str(tmp_path / "contract.toml"))

    return run


@pytest.mark.parametrize(
    ("limit", "metres"), [("0.5 m", 0.5), ("0,5m", 0.5), ("3 px", 0.75), ("0.2 mm", 0.4)]
)
def test_a_file_changes_only_what_it_states(load, limit, metres):
    order = Order(load(f'[accuracy.rmse]\nlimit = "{limit}"'), scale=2000, pixel_m=0.25)
    assert (limit_m("accuracy.rmse", order), limit_m("accuracy.max", order)) == (metres, 1.2)
    assert limit_m("accuracy.rmse", Order(load_profile("gugik-2000"))) == 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_as_notepad_saves_it(load, encoding):
    assert load('name = "Łódź"\r\n[seams.count]\r\nleast = 3\r\n', encoding).name == "Łódź"


def test_a_copy_of_the_shipped_profile_is_a_valid_file(load):
    assert load((SHIPPED / "gugik-2000.toml").read_text(encoding="utf-8")) == load_profile("gugik-2000")


@pytest.mark.parametrize(("mode", "verdict"), [("binding", "fail"), ("advisory", "warn"), ("off", None)])
def test_modes(load, mode, verdict):
    order = Order(load(f'accuracy.rmse.mode = "{mode}"'))
    check = by_id(judge_accuracy(point_residuals([Sighting(1, 1, 4, 0)]), order, images=1)).get(
        "accuracy.rmse"
    )
    assert (check and check.verdict) == verdict


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('accuracy.rmse.limt = "1 m"', "accuracy.rmse.limt” is not a setting"),
        ('accuracy.rsme.limit = "1 m"', "accuracy.rsme.limit” is not a setting"),
        ('limit = "1 m"', "“limit” is not a setting"),
        ("accuracy.rmse.limit = 0.5", "cannot be 0.5"),
        ('accuracy.rmse.limit = "0.5"', "cannot be"),
        ('accuracy.rmse.limit = "-1 m"', "cannot be"),
        ('accuracy.rmse.limit = "30 cm"', "cannot be"),
        ('accuracy.rmse.mode = "strict"', "cannot be 'strict'"),
        ("accuracy.rmse.mode = [1]", "cannot be"),
        ("accuracy.max.share_within = 95", "cannot be 95"),
        ("accuracy.count.images_per_point = 0", "cannot be 0"),
        ("accuracy.count.least = true", "cannot be"),
        ("accuracy.count.least = nan", "cannot be"),
        ('accuracy.count.least = "10"', "cannot be"),
        pytest.param("accuracy.count.least = " + "9" * 400, "cannot be", id="huge"),
        ("file.format.accept_lossless_compression = 1", "cannot be"),
        ("photometry.spikes.ratio = 0.5", "cannot be"),
        ("photometry.spread.least_share = 0.4", "least_share is above most_share"),
        ("accuracy.max.share_within = 0,95", "line 1"),
    ],
)
def test_mistakes_are_named(load, text, cause):
    with pytest.raises(InputError, match=f"contract.toml.*{cause}"):
        load(text)


def test_an_unknown_name_lists_the_known():
    with pytest.raises(InputError, match="gugik-2000"):
        load_profile("gugik")
