"""A model whose growth is given as a velocity, and what a user is told of that conversion."""

from mtcat.model import Model, k_g_from_velocity

CONVERSIONS = ("paper", "net")


def growing_at(model: Model, nm_per_s: float, conversion: str = "paper") -> Model:
    """`model` with the k_g of this velocity."""
    k_g = k_g_from_velocity(nm_per_s, model.protofilaments, conversion=conversion, k_h=model.k_h)
    return model.replace(k_g=k_g)


def conversion_note(conversion: str, protofilaments: int = 13) -> str:
    if conversion == "net":
        return "k_g = velocity / 8 nm + k_h (conversion net: each protofilament's own growth)"
    return (
        f"k_g = velocity × {protofilaments} / 8 nm "
        "(conversion paper: the whole microtubule's growth for every protofilament)"
    )


def conversion_warnings(conversion: str, initial_cap: int) -> list[str]:
    if conversion != "net" or initial_cap > 0:
        return []
    return [
        "the conversion net takes every protofilament to grow, but these start paused: "
        "give a cap such as --initial-cap 30 (initial_cap in the config and in Python)"
    ]
