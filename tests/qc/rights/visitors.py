AGENCY = {"agency"}
REVIEWERS = AGENCY | {"reviewer"}
SUPPLIERS = AGENCY | {"contractor"}
STAFF = REVIEWERS | SUPPLIERS
MEMBERS = STAFF | {"client"}
USERS = MEMBERS | {"outsider"}
ANYBODY = USERS | {"stranger"}
