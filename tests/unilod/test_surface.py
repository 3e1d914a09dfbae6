"""What programs may rely on. To add to the list: python -m tests.unilod.test_surface. No line is ever taken out."""

import dataclasses
import inspect
import re
import tempfile
from pathlib import Path

import click

import unilod
from publisher.settings import each_setting
from tests.sites import Library, book
from unilod import cli

RELEASED = Path(__file__).with_name("surface.txt")


def python_surface():
    for name in unilod.__all__:
        exported = getattr(unilod, name)
        yield f"unilod.{name}"
        if inspect.isfunction(exported):
            for place, each in enumerate(inspect.signature(exported).parameters.values()):
                position = f"{place}: " if each.kind is each.POSITIONAL_OR_KEYWORD else ""
                default = "" if each.default is each.empty else f"={each.default!r}"
                yield f"unilod.{name}({position}{each.name}{default})"
        elif dataclasses.is_dataclass(exported):
            yield from (f"unilod.{name}.{each.name}" for each in dataclasses.fields(exported))
        else:
            yield from (f"unilod.{name}.{each}" for each in getattr(exported, "__struct_fields__", ()))


def surface(library):
    yield from python_surface()
    for name in cli.COMMANDS:
        yield f"command {name}"
        options = [each for each in cli.unilod.get_command(None, name).params if isinstance(each, click.Option)]
        yield from (f"command {name} {flag}" for each in options for flag in each.opts)
    yield from (f"setting {each.table}.{each.name}".replace(" .", " ") for each in each_setting())
    library.load(book("B1", "Noces"))
    yield from (
        f"route {re.sub('<[^>]*>', '*', rule.rule)}" for rule in unilod.create_app(library.path).url_map.iter_rules()
    )


def test_nothing_released_is_gone_and_nothing_is_added_unawares(library):
    assert set(surface(library)) == set(RELEASED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        lines = {*surface(Library(Path(folder))), *RELEASED.read_text(encoding="utf-8").splitlines()}
    RELEASED.write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8")
