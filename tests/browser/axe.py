"""axe-core's findings on what a page shows."""

from pathlib import Path

SCRIPT = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
SERIOUS = ("serious", "critical")
ANY_IMPACT = ("minor", "moderate", *SERIOUS)
# The rule is off by default. Voice control needs a button's name to hold its visible label.
OPTIONS = {"resultTypes": ["violations"], "rules": {"label-content-name-mismatch": {"enabled": True}}}


def violations(page, part="html", impacts=SERIOUS):
    """Each rule that is broken, with the element that breaks it."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(SCRIPT.read_text())
    run = "([part, options]) => axe.run(part, options).then((result) => result.violations)"
    found = page.evaluate(run, [part, OPTIONS])
    return [
        (each["id"], node["html"]) for each in found if each["impact"] in impacts for node in each["nodes"]
    ]


def assert_accessible(page, part="html", impacts=SERIOUS):
    found = violations(page, part, impacts)
    assert not found, found
