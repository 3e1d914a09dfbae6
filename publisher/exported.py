"""What an export did. It stands apart so that the public API loads quickly."""

from msgspec import Struct

from publisher.summary import Remark, Summary


class Exported(Struct, kw_only=True):
    """What an export did."""

    written: int = 0  # documents or records
    triples: int | None = None  # None for records
    unwritable: int = 0  # records that the format can't hold, which were left out
    refused: int = 0  # records that Europeana would refuse
    remarks: dict[str, Remark] = {}
    report_file: str | None = None

    def add_to(self, summary: Summary) -> None:
        """For a conversion, in which a record that can't be written is as good as rejected."""
        summary.published -= self.unwritable
        summary.rejected += self.unwritable
        summary.remarks |= self.remarks
        summary.triples = summary.triples if self.triples is None else self.triples
