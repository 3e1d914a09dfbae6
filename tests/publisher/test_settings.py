import re
from pathlib import Path

import pytest

from publisher.settings import Settings, default_text, each_setting, parse_settings, with_setting
from unimarc.errors import UnilodError

PATH = Path("site/unilod.toml")


def test_the_defaults_shown_are_the_defaults():
    names = "|".join(setting.name for setting in each_setting())
    assert parse_settings(re.sub(f"(?m)^# (?=({names}) = )", "", default_text()), PATH) == Settings()


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("titel = 'x'", "unknown setting `titel`"),
        ("[releases]\nkept = 3", "unknown setting `kept` in `releases`"),
        ("[releases]\nkeep = 'many'", "releases.keep"),
        ("[mapping]\nprofiles = ['aleph']", "aleph"),
        ("source_profiles = { a = ['aleph'] }", "aleph"),
        ("base_uri = 'example.org'", "can't be the base URI"),
        ("title = ", "line 1"),
    ],
)
def test_a_faulty_setting_is_named(text, named):
    with pytest.raises(UnilodError, match=named):
        parse_settings(text + "\n", PATH)


@pytest.mark.parametrize("text", ["", default_text(), "# mine\n[mapping]\nprofiles = ['bnf']\n"])
def test_a_setting_is_changed_without_losing_comments(text):
    changed = with_setting(with_setting(text, "mapping", "profiles", ("koha",)), "", "base_uri", "https://a.example/")
    settings = parse_settings(changed, PATH)
    assert (settings.mapping.profiles, settings.base_uri) == (("koha",), "https://a.example/")
    assert all(line in changed for line in text.splitlines() if line.startswith("#") and " = " not in line)
