"""Records written briefly, for tests.

`= nam B1` starts a record: label positions 5-7 (and 9, if given), then its 001. A field is `200 1# $aTitle`.
"""

from xml.sax.saxutils import escape, quoteattr

from unimarc.record import Field, Record


def field(line):
    tag = line[:3]
    if tag < "010":
        return Field(tag, data=line[4:])
    parts = line[7:].split("$")[1:]
    subfields = [(part[0], part[1:].replace("#", " ") if part[0] == "1" else part[1:]) for part in parts]
    return Field(tag, line[4:6].replace("#", " "), subfields)


def records(text):
    found = []
    for line in filter(None, map(str.strip, text.splitlines())):
        if line.startswith("= "):
            head, _, number = line[2:].partition(" ")
            codes = head.replace("#", " ").ljust(4)
            kind = "authority" if codes[1] in "xyz" else "bibliographic"
            label = f"00000{codes[:3]} {codes[3]}2200000   450 "
            found.append(Record(label, [Field("001", data=number)] if number else [], kind))
        else:
            found[-1].fields.append(field(line))
    return found


def record(text):
    (only,) = records(text)
    return only


def marcxml(text):
    def element(field):
        if field.data is not None:
            return f'<controlfield tag="{field.tag}">{escape(field.data)}</controlfield>'
        inner = "".join(
            f"<subfield code={quoteattr(code)}>{escape(value)}</subfield>" for code, value in field.subfields
        )
        return f'<datafield tag="{field.tag}" ind1="{field.ind1}" ind2="{field.ind2}">{inner}</datafield>'

    body = "\n".join(
        f"<record><leader>{each.label}</leader>{''.join(map(element, each.fields))}</record>" for each in records(text)
    )
    return f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{body}\n</collection>'
