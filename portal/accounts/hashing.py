"""How passwords are stored."""

from django.contrib.auth.hashers import Argon2PasswordHasher


class PasswordHasher(Argon2PasswordHasher):
    """One of OWASP's Argon2id settings. Half of Django's memory, since every thread may hash at once."""

    memory_cost = 47104  # KiB
    time_cost = 1
    parallelism = 1
