"""E-mail, where an SMTP server is set."""
