"""Labels whose blanks were lost in print or in XML, so that their codes are out of place."""

import re

from unimarc.notes import Note

_COLLAPSED = re.compile(r"\s*(\d{5})? *c?([acdnop][a-z])([ \w]{0,3}?) *22(\d{5})? *([ \w]{0,3}?) *(45[0 ]{0,2})\s*")


def restored(label: str, notes: list[Note]) -> str:
    if (label[10:12] == "22" and len(label) >= 22) or not (found := _COLLAPSED.fullmatch(label)):
        return label
    length, status_and_type, codes, base, levels, entry_map = found.groups("")
    # An authority record's only code here is at position 9; a bibliographic record's begin at 7.
    codes = codes.rjust(3) if status_and_type[1] in "xyz" else codes.ljust(3)
    levels = levels.replace(" ", "")
    levels = f" {levels}" if levels[:1].isalpha() else levels
    whole = f"{length:5}{status_and_type}{codes}22{base:5}{levels[:3]:3}{entry_map:4}"
    if whole != label:
        notes.append(Note("label-restored", "", f"the label {label!r} has lost blanks, and was read as {whole!r}"))
    return whole
