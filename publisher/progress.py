"""How long work tells its caller where it is."""


class Progress:
    """Says nothing. The command line's subclass draws bars."""

    def start(self, stage: str, total: int | None = None) -> None:
        pass

    def advance(self, amount: int) -> None:
        pass
