"""Every check that a profile can set, by its id."""

from processing.rules.catalogue import accuracy, files, photometry, production, review, terrain

DEFINITIONS = {
    definition.id: definition
    for subject in (accuracy, review, files, photometry, production, terrain)
    for definition in subject.DEFINITIONS
}
