"""The figures by which the agency follows one project, or several."""
