"""The errors that a user is meant to read."""


class UnilodError(Exception):
    """Nothing was done. The message names the cause and the remedy, on one line."""


class InputError(UnilodError):
    """An input file is missing, empty, not UNIMARC or past a limit."""
