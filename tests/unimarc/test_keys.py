import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.notation import record
from tests.unimarc.samples import book, iso, only
from unimarc.keys import fingerprint, record_key, tilde_decode, tilde_encode


def test_tilde_encoding():
    assert tilde_encode("LNB:B/9M;=1A") == "LNB~3AB~2F9M~3B~3D1A"
    assert tilde_encode("é.~") == "~C3~A9~2E~7E"


@given(st.text())
def test_tilde_encoding_is_safe_and_reversible(text):
    assert re.fullmatch("[A-Za-z0-9_~-]*", tilde_encode(text))
    assert tilde_decode(tilde_encode(text)) == text


@pytest.mark.parametrize(
    ("fields", "key"),
    [
        ("001 a/1\n003 x", ("a~2F1", "001")),
        ("003 ark:1\n999 ## $c7", ("ark~3A1", "003")),
        ("090 ## $a8\n999 ## $c7", ("7", "999")),
        ("003 OSt\n999 ## $c7", ("7", "999")),
        ("090 ## $a8", ("8", "090")),
        ("090 ## $98$a8", ("8", "090")),
    ],
)
def test_where_a_key_comes_from(fields, key):
    assert record_key(record(f"= nam\n{fields}")) == key


def test_a_class_mark_is_no_key():
    one, other = (record_key(record(f"= nam\n090 ## $a840$bCAM\n200 1# $a{title}")) for title in "AB")
    assert one[1] == "content"
    assert one != other
    assert one == record_key(record("= cam0a\n090 ## $a840$bCAM\n200 1# $aA"))


def test_a_fingerprint_ignores_container_and_character_set():
    plain = book("\x98L'\x9cété")
    legacy = only(iso(book("@", sets="0103"), lambda text: text.encode().replace(b"@", b"\x88L'\x89\xc2et\xc2e")))
    decomposed = book(unicodedata.normalize("NFD", "\x88L'\x89été"))
    assert fingerprint(plain) == fingerprint(legacy.record) == fingerprint(decomposed)
    assert len(fingerprint(plain)) == 16


def test_a_fingerprint_sees_any_change():
    texts = ["nam\n200 1# $aAb", "dam\n200 1# $aAb", "nam\n200 #1 $aAb", "nam\n200 1# $aA$b", "nam\n201 1# $aAb"]
    assert len({fingerprint(record(f"= {text}")) for text in texts}) == len(texts)
