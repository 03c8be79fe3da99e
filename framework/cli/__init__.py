"""The `ridecase` command. Each subcommand is the `command` function of the module with its name."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from framework import __version__
from framework.cli import app
from framework.errors import RidecaseError
from framework.garbage import collect_seldom
from framework.outputs import NO_ROOM
from framework.stopping import interruptible

COMMANDS = (
    "app",
    "new",
    "run",
    "check",
    "match",
    "fit",
    "compare",
    "sweep",
    "recommend",
    "risk",
    "report",
    "live",
    "adoption",
    "traffic",
)


def build() -> typer.Typer:
    """The command with all its subcommands."""
    cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    cli.callback(invoke_without_command=True)(_start)
    for name in COMMANDS:
        cli.command(name)(import_module(f"{__name__}.{name}").command)
    return cli


def _start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Decide whether to run a ridesharing service. With no command, open the app."""
    if version:
        typer.echo(f"ridecase {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        app.command()
    elif context.invoked_subcommand != "app":
        collect_seldom()


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line and exit: with 0, or with 2 and a message if the input cannot be used."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A name that the console cannot show is no error.
    try:
        with interruptible():
            build()(args=arguments, prog_name="ridecase")
    except RidecaseError as error:
        _refuse(str(error))
    except OSError as error:
        if error.errno in NO_ROOM:
            _refuse(f"{error.filename or 'The output'} cannot be written: {error.strerror}. Free some space.")
        if error.filename is None:
            raise
        _refuse(f"{error.filename}: {error.strerror}. Check the path and your right to use it.")


def _refuse(message: str) -> None:
    typer.echo(f"Error: {message}", err=True)
    sys.exit(2)
