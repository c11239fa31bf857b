"""The one error that users are meant to see."""


class InputError(ValueError):
    """Bad input. The message names the cause and the mend; commands exit with status 2."""


def warning_line(message: Warning | str, *_: object, **__: object) -> str:
    """For `warnings.formatwarning`: the message, without the line of code that gave it."""
    return f"Warning: {' '.join(str(message).splitlines())}\n"
