import re
from pathlib import Path

import pytest

import unilod
from tests import settings_page
from unilod.cli import COMMANDS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_every_setting_is_documented():
    assert text_of("docs/settings.md") == settings_page.page(), "run: python -m tests.settings_page"


def test_the_readme_names_every_command_and_page():
    readme = text_of("README.md")
    assert [name for name in COMMANDS if not re.search(f"`(unilod )?{name}[ `]", readme)] == []
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_api_page_names_every_export():
    assert [name for name in unilod.__all__ if not re.search(f"`{name}[(`]", text_of("docs/api.md"))] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w/.-]+\.md)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / name).read_text(encoding="utf-8"))
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_api_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search("```python\n(.*?)```", text_of("docs/api.md"), re.DOTALL)[1], {})
    printed = capsys.readouterr().out
    assert printed.startswith("60 records")
    assert "Dracula" in printed
    assert printed.endswith("4 violations\n")
