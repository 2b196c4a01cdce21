"""The acceptance process: models, operations, tasks, API and pages."""
