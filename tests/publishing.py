"""A project of accepted sheets on a running portal."""

import json


def publish_accepted(portal, folder, name, flown):
    """The project's id."""
    delivery = json.loads(portal.run("import", folder, "--project", name, "--json").stdout)["delivery"]
    portal.api("PUT", f"deliveries/{delivery}/flight-dates/", json={"flown_from": flown})
    for sheet in portal.api("GET", f"deliveries/{delivery}/sheets/")["features"]:
        decision = {"outcome": "accepted", "waiver": "Urgent"}
        portal.api("POST", f"sheet-versions/{sheet['id']}/decisions/", json=decision)
    return portal.api("GET", f"deliveries/{delivery}/")["project"]
