"""What the database keeps up to date by itself, so that lists and totals need not read every sheet."""
