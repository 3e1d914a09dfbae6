"""Valid records, and a brief way to write changes to them."""

from tests import notation
from unimarc.record import Field, Record

VALID = {
    "book": """
        = nam B1
        005 20240229101500.0
        010 ## $a978-0-306-40615-7
        100 ## $a20240229d2023    m  y0engy50      ba
        101 1# $aeng$clit
        102 ## $aGB
        105 ## $ay       000ay
        200 1# $aThe amber road$fRasa Vilkaitė
        214 #0 $aLeeds$cQuay Press$d2023
        410 #0 $tBaltic voices$x0317-8471
        454 #1 $1001B0$12001#$aGintaro kelias
        606 ## $3A9$aAmber$yBaltic Sea$2lc
        700 #1 $3A1$oISNI0000000121032683$aVilkaitė$bRasa$4070
        801 #0 $aGB$bQP$c20240229""",
    "article": """
        = naa B2
        100 ## $a20240301d2024    m  y0lity50      ba
        101 0# $alit
        200 1# $aGintaro kaina
        463 #1 $1001B7$12001#$v2024, kovo 1, p. 4
        610 0# $aGintaras
        700 #1 $aVilkaitė$bRasa$4070
        801 #0 $aLT$bC1$c20240301""",
    "person": """
        = nx#a A1
        010 ## $a0000000121032683
        100 ## $a20240229aengy50      ba0
        101 ## $alit
        102 ## $aLT
        120 ## $aaa
        152 ## $aRDA
        200 #1 $7ba0yba0y$8englit$aVilkaitė$bRasa$f1970-
        400 #1 $5j$aMiller$bRasa
        640 1# $aLT$f 19700412?
        801 #0 $aLT$bC1$c20240229""",
}


def changed(name, changes=""):
    """A valid record with changes, parted by semicolons.

    A field replaces those with its tag, unless it starts with +. -801 removes one; /6 e rewrites the label there.
    """
    record = notation.record(VALID[name])
    if name == "article":
        record.label = record.label[:8] + "2" + record.label[9:]
    for change in filter(None, (each.lstrip() for each in changes.split(";"))):
        if change.startswith("/"):
            place, _, text = change[1:].partition(" ")
            record.label = record.label[: int(place)] + text + record.label[int(place) + len(text) :]
        elif change.startswith("label "):
            record.label = change[6:]
        else:
            line = change.lstrip("+-")
            kept = [field for field in record.fields if change[0] == "+" or field.tag != line[:3]]
            record.fields = kept + ([] if change[0] == "-" else [notation.field(line)])
    record.fields.sort(key=lambda field: field.tag)
    return record


def mutated(record, random):
    """A copy with one to three faults of the kinds that real exports have."""
    fields = [Field(each.tag, each.indicators, list(each.subfields), each.data) for each in record.fields]
    label = record.label

    def garbled(text):
        place = random.randrange(len(text) + 1)
        return text[:place] + random.choice(["", " ", "|", "#", "7", "q", "Ž", "\n", "x9"]) + text[place + 1 :]

    for _ in range(random.randint(1, 3)):
        field = random.choice(fields)
        place = random.randrange(len(field.subfields)) if field.subfields else None
        action = random.choice(
            ["label", "drop", "repeat", "tag"]
            + ["indicator", "code", "twice", "value", "value", "empty"] * (place is not None)
        )
        if action == "label":
            label = garbled(label)
        elif action == "drop":
            fields.remove(field)
        elif action == "repeat":
            fields.append(Field(field.tag, field.indicators, list(field.subfields), field.data))
        elif action == "tag":
            field.tag = random.choice(["710", "222", "210", "995", "A B", "241", "463", "835"])
        elif action == "indicator":
            field.indicators = random.choice(["7 ", " 5", "||", "  ", ""])
        else:
            code, value = field.subfields[place]
            field.subfields[place : place + 1] = {
                "code": [(random.choice("1qA%"), value)],
                "twice": [(code, value)] * 2,
                "value": [(code, garbled(value))],
                "empty": [(code, "")],
            }[action]
    return Record(label, fields, record.kind)
