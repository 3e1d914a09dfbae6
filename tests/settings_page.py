"""Writes docs/settings.md from the settings themselves: python -m tests.settings_page"""

from itertools import groupby
from pathlib import Path

from publisher.settings import each_setting

PAGE = Path(__file__).parents[1] / "docs/settings.md"
INTRODUCTION = """# Settings

`SITE/unilod.toml` is written, with these comments, by `unilod init` or the first load. An unknown key is an error.
`convert` and `validate` take such a file with `--settings`.

A running server takes up `[web]`, `[oai]`, the limits in `[sparql]` and the site's title when the file is saved. The
rest applies from the next release: run `unilod rebuild SITE` to have it at once. A field that is made private stays
in the dumps and lists of removed triples of the releases that are kept, until they are pruned.
"""


def page():
    parts = [INTRODUCTION]
    for table, settings in groupby(each_setting(), lambda setting: setting.table):
        rows = "".join(f"| `{each.name}` | `{each.default}` | {each.description} |\n" for each in settings)
        parts.append(
            f"## {f'[{table}]' if table else 'The site'}\n\n| Setting | Default | Meaning |\n|---|---|---|\n{rows}"
        )
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
