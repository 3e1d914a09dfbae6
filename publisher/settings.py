"""unilod.toml: reading it strictly, and writing it with its comments."""

import re
import textwrap
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple, get_type_hints

import msgspec
import tomlkit
from msgspec import Meta, Struct
from msgspec.structs import replace

from mapping.options import MappingOptions
from publisher.feed_options import DumpOptions, EdmOptions, OaiOptions
from publisher.options import ReleaseOptions
from publisher.sparql.options import SparqlOptions
from publisher.uris import DEFAULT_BASE, checked_base
from publisher.web_options import WebOptions
from shapes.options import ValidationOptions
from unimarc.errors import UnilodError


class Settings(Struct, frozen=True, forbid_unknown_fields=True):
    """The site."""

    base_uri: Annotated[
        str, Meta(description="What every URI starts with. A change is refused without --change-base-uri.")
    ] = DEFAULT_BASE
    title: Annotated[str, Meta(description="The name of the site and of its dataset.")] = "Library catalogue"
    description: Annotated[str, Meta(description="A sentence or two about the catalogue.")] = ""
    publisher: Annotated[str, Meta(description="The institution that publishes the data.")] = ""
    licence: Annotated[str, Meta(description="The URI of the data's licence. With none set, none is claimed.")] = ""
    source_profiles: Annotated[
        dict[str, tuple[str, ...]],
        Meta(description='The profiles of named sources that differ from mapping.profiles: { branch = ["koha"] }.'),
    ] = {}
    mapping: MappingOptions = MappingOptions()
    validation: ValidationOptions = ValidationOptions()
    releases: ReleaseOptions = ReleaseOptions()
    dumps: DumpOptions = DumpOptions()
    oai: OaiOptions = OaiOptions()
    edm: EdmOptions = EdmOptions()
    web: WebOptions = WebOptions()
    sparql: SparqlOptions = SparqlOptions()

    def __post_init__(self) -> None:
        for profiles in self.source_profiles.values():
            replace(self.mapping, profiles=profiles)  # refuses an unknown profile

    def mapping_for(self, source: str) -> MappingOptions:
        return replace(
            self.mapping,
            profiles=self.source_profiles.get(source, self.mapping.profiles),
            own_prefixes=(self.base_uri, *self.mapping.own_prefixes),
        )


class Setting(NamedTuple):
    table: str
    name: str
    default: str  # as TOML
    description: str


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{tomlkit.key(key).as_string()} = {_toml(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return str(tomlkit.item(value).as_string())


def each_setting(options: Struct = Settings(), table: str = "") -> Iterator[Setting]:  # noqa: B008
    hints = get_type_hints(type(options), include_extras=True)
    for field in msgspec.structs.fields(options):
        value = getattr(options, field.name)
        if isinstance(value, Struct):
            yield from each_setting(value, field.name)
        else:
            description = hints[field.name].__metadata__[0].description
            yield Setting(table, field.encode_name, _toml(msgspec.to_builtins(value)), description)


def default_text() -> str:
    """Every setting, commented out, so that a site follows the defaults of later versions."""
    lines, table = ["# The settings of this unilod site. Each is shown with its default."], ""
    for setting in each_setting():
        if setting.table != table:
            table = setting.table
            lines.append(f"\n[{table}]")
        comment = textwrap.wrap(setting.description, 110, initial_indent="# ", subsequent_indent="# ")
        lines += ["", *comment, f"# {setting.name} = {setting.default}"]
    return "\n".join(lines) + "\n"


def with_setting(text: str, table: str, name: str, value: object) -> str:
    """The text with one setting changed, and its comments as they were."""
    document = tomlkit.parse(text)
    holder: Any = document.get(table, {}) if table else document
    if name not in holder:
        start = text.find(f"\n[{table}]\n") if table else 0
        shown = re.compile(rf"^# {name} = .*$|^\[", re.MULTILINE).search(text, start + 2)
        if start >= 0 and shown and shown[0] != "[":
            return f"{text[: shown.start()]}{name} = {_toml(value)}{text[shown.end() :]}"
    holder = document.setdefault(table, tomlkit.table()) if table else document
    holder[name] = tomlkit.value(_toml(value))
    return tomlkit.dumps(document)


def read_settings(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise UnilodError(f"{path}: not UTF-8. Save it in that encoding.") from None


def parse_settings(text: str, path: Path) -> Settings:
    """Files that the settings name are taken relative to `path`."""
    try:
        settings = msgspec.convert(tomllib.loads(text), Settings)
    except tomllib.TOMLDecodeError as error:
        raise UnilodError(f"{path}: not valid TOML: {error}.") from None
    except msgspec.ValidationError as error:
        message = str(error).replace("Object contains unknown field", "unknown setting").replace("- at `$.", "in `")
        raise UnilodError(f"{path}: {message.rstrip('.')}. docs/settings.md lists the settings.") from None
    shapes = tuple(str(path.parent.joinpath(name).resolve()) for name in settings.validation.shapes)
    return replace(
        settings, base_uri=checked_base(settings.base_uri), validation=replace(settings.validation, shapes=shapes)
    )
