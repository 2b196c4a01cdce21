"""The acceptance report and the correction list, as blocks that one template sets."""
