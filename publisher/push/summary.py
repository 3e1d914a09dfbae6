"""What a push did."""

from msgspec import Struct


class PushSummary(Struct, kw_only=True):
    """What a push did. `added` and `removed` count the triples that this run sent."""

    release: int  # that the store now holds
    graph: str
    whole: bool = False  # the documents were sent, not only changes
    added: int = 0
    removed: int = 0
