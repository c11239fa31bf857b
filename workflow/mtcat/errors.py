"""The one error that users are meant to see, and the wording of warnings."""

import re


class InputError(ValueError):
    """Bad input. The message names the cause and the mend; commands exit with status 2."""


def warning_line(message: Warning | str, *_: object, **__: object) -> str:
    """For `warnings.formatwarning`: the message, without the line of code that gave it."""
    return f"Warning: {' '.join(str(message).splitlines())}\n"


def warning_about_dataset(file: str, warning: str) -> str:
    """A reader's warning as the workflow gives it, with the config's key for any option in it.

    It names the file and not the dataset, since a run shows the same words only once.
    """
    keys = [option.replace("-", "_") for option in re.findall(r"(?<= --)[a-z-]+", warning)]
    if not keys or "in the config" in warning:
        return f"{file}: {warning}"
    return f"{file}: {warning} (in the config: {', '.join(dict.fromkeys(keys))})"
