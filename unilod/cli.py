"""The command line."""

import os
import sqlite3
import sys
from importlib import import_module
from typing import NoReturn

import click

from unilod.commands.summary import say
from unimarc.errors import UnilodError

# Each command and its module in unilod.commands, in the order of the help.
COMMANDS = {
    "demo": "serving",
    "convert": "publishing",
    "validate": "validate",
    "init": "releases",
    "load": "publishing",
    "serve": "serving",
    "query": "query",
    "export": "export",
    "garr": "garr",
    "explain": "works",
    "review": "works",
    "score": "works",
    "merge": "decisions",
    "split": "decisions",
    "decisions": "decisions",
    "releases": "releases",
    "rollback": "releases",
    "rebuild": "releases",
    "backup": "releases",
    "restore": "releases",
    "harvest": "harvest",
    "push": "push",
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"unilod.commands.{COMMANDS[cmd_name]}"), cmd_name)
        return command


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="unilod")
def unilod() -> None:
    """Publish a UNIMARC catalogue as IFLA LRM linked data.

    Exit status: 0 done; 1 done, but records were rejected or violations found; 2 nothing done.
    """


def main() -> None:
    try:
        status = unilod.main(prog_name="unilod", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        status = 2
    except click.Abort:
        _fail("Interrupted.", 130)
    except UnilodError as error:
        _fail(str(error))
    except OSError as error:
        _fail(f"{os.fsdecode(error.filename)}: {error.strerror}." if error.filename else f"{error.strerror or error}.")
    except sqlite3.DatabaseError as error:
        _fail(f"The site's catalogue can't be used ({error}). Check the disk, or restore a backup.")
    sys.exit(status if isinstance(status, int) else 0)


def _fail(message: str, status: int = 2) -> NoReturn:
    say(f"unilod: {message}")
    sys.exit(status)
