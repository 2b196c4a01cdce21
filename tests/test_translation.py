"""Polish is complete, and reaches pages, browser code and mail."""

import gettext
import re
import shutil
import subprocess
from datetime import date
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from django.utils import translation

from processing.messages import message
from qc.mail import digests
from qc.models import Sheet
from qc.operations import assignments
from tests.commands import environment

ROOT = Path(__file__).parents[1]
DOMAINS = ("django", "djangojs")
WRAPPED = re.compile(r'(?:\b_\(|ngettext\(|translate )\s*"([^"\\]+)"\s*[,)%]')
PLACEHOLDER = re.compile(r"%\(\w+\)[.\d]*[a-z]|%%")
POLISH_BROWSER = {"Accept-Language": "pl-PL,pl;q=0.9,en;q=0.5"}


def catalogue(root, domain):
    with (root / f"portal/locale/pl/LC_MESSAGES/{domain}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@pytest.fixture(autouse=True)
def _english_afterwards():
    yield
    translation.deactivate()  # a request leaves its language on the thread


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    """A copy of the source, with catalogues that are extracted afresh."""
    copy = tmp_path_factory.mktemp("source")
    left_out = shutil.ignore_patterns("__pycache__", "assets", "locale")
    for folder in ("portal", "qc", "processing", "templates", "static"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=left_out)
    for name in ("Makefile", "manage.py", "package.json", "tsconfig.json"):
        shutil.copy(ROOT / name, copy)
    for name in (".venv", "node_modules"):
        (copy / name).symlink_to(ROOT / name)
    command = ["make", "messages", "--old-file=built", "--old-file=browser"]
    subprocess.run(command, cwd=copy, env=environment(), check=True)
    return copy


def test_make_messages_finds_every_wrapped_text(extracted):
    texts = [text for domain in DOMAINS for text in catalogue(extracted, domain)]
    found = {text.id[0] if text.pluralizable else text.id for text in texts}
    sources = [path for pattern in ("*.py", "*.ts*", "*.html") for path in extracted.rglob(pattern)]
    wrapped = {text for path in sources for text in WRAPPED.findall(path.read_text())}
    assert {"Log out", "A rejection needs a reason.", "Accept with a waiver…"} <= wrapped
    assert wrapped - found == set()


@pytest.mark.parametrize("domain", DOMAINS)
def test_every_text_has_a_translation(extracted, domain):
    """After changing a text, run `make messages` and translate what it adds."""
    wanted = {(text.context, text.id) for text in catalogue(extracted, domain) if text.id}
    done = {(text.context, text.id) for text in catalogue(ROOT, domain) if text.string and not text.fuzzy}
    assert wanted - done == set()


@pytest.mark.parametrize("domain", DOMAINS)
def test_every_form_has_the_placeholders_of_its_source(domain):
    for text in filter(lambda text: text.id, catalogue(ROOT, domain)):
        source, forms = (text.id[1], text.string) if text.pluralizable else (text.id, [text.string])
        assert len(forms) == (3 if text.pluralizable else 1), source
        for form in forms:
            assert form, source
            assert set(PLACEHOLDER.findall(form)) == set(PLACEHOLDER.findall(source)), source
            if domain == "django" and "%(" in source:
                assert "%" not in PLACEHOLDER.sub("", form), source


def test_the_compiled_catalogue_counts_as_polish_does():
    polish = gettext.translation("djangojs", ROOT / "portal/locale", ["pl"])
    for counted in ("0 arkuszy", "1 arkusz", "2 arkusze", "5 arkuszy", "12 arkuszy", "22 arkusze"):
        n = int(counted.split()[0])
        assert polish.ngettext("%(n)s sheet", "%(n)s sheets", n) % {"n": n} == counted


def test_numbers_in_a_message_take_the_readers_decimal_sign():
    template = "%(file)s unpacks to %(size).1f GB, and the disk has %(free).1f GB free."
    note = message(template, file="1.5.zip", size=2.54, free=1)
    assert str(note) == "1.5.zip unpacks to 2.5 GB, and the disk has 1.0 GB free."
    with translation.override("pl"):
        polish = note.render(translation.gettext)
    assert polish == "Archiwum 1.5.zip po rozpakowaniu zajmuje 2,5 GB, a na dysku zostało 1,0 GB."


def test_the_language_follows_the_browser_until_it_is_switched(client_of):
    stranger = client_of("stranger")
    page = stranger.get("/login/", headers=POLISH_BROWSER).text
    assert '<html lang="pl">' in page
    assert "Zaloguj się" in page
    assert 'value="en"' in page
    assert "Szukaj po nazwie" in stranger.get("/shared/translations.js", headers=POLISH_BROWSER).text

    here = {"Referer": "http://testserver/login/?next=/queue/"}
    assert stranger.post("/language/", {"language": "en"}, headers=here)["Location"] == here["Referer"]
    assert stranger.post("/language/", {"language": "de"}).status_code == 400
    assert '<html lang="en">' in stranger.get("/login/", headers=POLISH_BROWSER).text


def test_mail_is_in_its_readers_language(project, deliver, people, client_of, settings, mailoutbox):
    settings.EMAIL_HOST, settings.ORTHOQC_MAIL_QUIET_SECONDS = "127.0.0.1", 0
    reviewer = people["reviewer"]
    reviewer.email = "reviewer@example.org"
    reviewer.set_password("password")
    reviewer.save()
    version = deliver("a")
    Sheet.objects.update(due=date(2031, 2, 3))

    def next_mail():
        for assignee in (None, reviewer):
            assignments.assign(project, people["agency"], [version.pk], assignee=assignee)
        digests.send_digests(project.pk)
        return mailoutbox.pop()

    assert "Due on 2031-02-03" in next_mail().body
    browser = client_of("stranger")
    browser.post("/login/", {"username": "reviewer", "password": "password"}, headers=POLISH_BROWSER)
    mail = next_mail()
    assert mail.subject == "[Test] Arkusze przydzielone Tobie: 1"
    assert "Termin: 03.02.2031" in mail.body
    browser.post("/language/", {"language": "en"}, headers=POLISH_BROWSER)
    assert next_mail().subject == "[Test] Sheets assigned to you: 1"
