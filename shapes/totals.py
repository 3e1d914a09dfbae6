"""What a validation came to."""

from msgspec import Struct


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


class Totals(Struct, kw_only=True):
    """How many records were checked, and how many findings there are of each severity and rule."""

    records: int = 0
    records_with_violations: int = 0
    violations: int = 0
    warnings: int = 0
    infos: int = 0
    rules: dict[str, int] = {}  # by id, most frequent first

    def in_words(self) -> str:
        violations = counted(self.violations, "violation")
        if self.records_with_violations:
            violations += f" in {counted(self.records_with_violations, 'record')}"
        infos = f", {self.infos:,} for information" if self.infos else ""
        return f"{counted(self.records, 'record')} checked: {violations}, {counted(self.warnings, 'warning')}{infos}."
