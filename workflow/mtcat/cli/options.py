"""Options that several commands share."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any, TypeVar

import click

from mtcat.errors import InputError
from mtcat.files import atomic_path
from mtcat.model import PARAMETERS, Model
from mtcat.readers.options import flag
from mtcat.velocity import CONVERSIONS

Command = TypeVar("Command", bound=Callable[..., Any])

_HELP = {
    "n_star": "Protofilaments that must be catastrophed at once.",
    "k_g": "Rate at which a protofilament's cap grows.",
    "r": "Rate of spontaneous hydrolysis.",
    "k_h": "Rate of vectorial hydrolysis plus detachment.",
    "rescue": "Rate of rescue of a protofilament.",
    "initial_cap": "Cap at age 0; 0 starts paused.",
    "rescue_cap": "Cap after a rescue.",
    "protofilaments": "Protofilaments in a microtubule.",
    "adjacent": "The catastrophed protofilaments must be neighbours.",
    "switch_age": "Age in seconds at which the rates change.",
    "k_g_after": "Growth from --switch-age on; 0 in a washout.",
    "rescue_after": "Rescue from --switch-age on; 0 in a washout.",
}

as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


class CommandWithLaws(click.Command):
    """Its help ends with the simple laws, which are slow to import and so are not listed before."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from mtcat.fitting.laws import LAWS

        with formatter.section("Simple laws"):
            formatter.write_dl([(name, law.meaning) for name, law in LAWS.items()])


def whole(text: str | int) -> int:
    """An option's type: a whole number, however it is spelt (3, 3.0, 1e5)."""
    with suppress(ValueError):
        return int(text)
    with suppress(ValueError):
        if float(text).is_integer():
            return int(float(text))
    raise ValueError(f"{text!r} is not a whole number")


def model_options(
    names: tuple[str, ...] = PARAMETERS, optional: tuple[str, ...] = ()
) -> Callable[[Command], Command]:
    """Those that Model has no default for are required, unless they are `optional`."""

    def decorate(command: Command) -> Command:
        for field in reversed(fields(Model)):
            if field.name in names:
                given: dict[str, Any] = {"default": field.default}
                if field.default is MISSING:
                    given = {"required": field.name not in optional}
                if field.type is bool:
                    given["is_flag"] = True
                else:
                    given["type"] = whole if field.type is int else float
                command = click.option(flag(field.name), help=_HELP[field.name], **given)(command)
        return command

    return decorate


def velocity_options(command: Command) -> Command:
    command = click.option(
        "--conversion",
        type=click.Choice(CONVERSIONS),
        default="paper",
        help="From velocity v to k_g: paper is v × protofilaments / 8 nm, and net v / 8 nm + k_h.",
    )(command)
    return click.option(
        "--velocity",
        type=click.FloatRange(min=0),
        metavar="NM_PER_S",
        help="Growth velocity, in place of --k-g.",
    )(command)


def numbers(text: str, option: str) -> list[float]:
    """From "25,100"."""
    try:
        return [float(part) for part in text.split(",") if part.strip()]
    except ValueError:
        raise InputError(f"{option} takes numbers separated by commas, not {text!r}") from None


@contextmanager
def output_file(path: Path, option: str) -> Iterator[Path]:
    """Where to write `path`. Refuses at once, before any work, a place that cannot be written."""
    if path.exists() and not path.is_file():
        raise InputError(f"{option} {path} is not an ordinary file: name a file to write")
    with ExitStack() as stack:
        try:
            temporary = stack.enter_context(atomic_path(path.resolve()))
            temporary.touch()
        except OSError as error:
            raise InputError(f"{option} {path} cannot be written: {error.strerror}") from None
        yield temporary
