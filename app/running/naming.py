"""What a configuration is called where people read it. No Qt."""

from solver import ALGORITHMS, Settings
from solver.options import Option, OptionValue

# In the order that the textbooks name them: inference, then backjumping, then the heuristics.
_TECHNIQUES: dict[tuple[str, OptionValue], str] = {
    ("inference", "fc"): "FC",
    ("inference", "mac"): "MAC",
    ("backjump", "gaschnig"): "Gaschnig",
    ("backjump", "graph"): "graph-based jumps",
    ("backjump", "conflict"): "CBJ",
    ("variable-order", "mrv"): "MRV",
    ("variable-order", "degree"): "degree",
    ("variable-order", "mrv-degree"): "MRV + degree",
    ("variable-order", "dom-wdeg"): "dom/wdeg",
    ("value-order", "lcv"): "LCV",
    ("value-order", "random"): "random values",
}


def configuration_name(settings: Settings) -> str:
    """Such as "Backtracking + FC + MRV", or "Tabu search (tenure 5)". Defaults are left out."""
    algorithm = ALGORITHMS[settings.algorithm]
    changed = {
        (option.name, value): option
        for option in algorithm.options
        if (value := settings.option(option.name)) != option.default
    }
    name = " + ".join([algorithm.title, *(_TECHNIQUES[k] for k in _TECHNIQUES if k in changed)])
    others = [_setting(option, key[1]) for key, option in changed.items() if key not in _TECHNIQUES]
    return f"{name} ({', '.join(others)})" if others else name


def _setting(option: Option, value: OptionValue) -> str:
    words = option.name.replace("-", " ")
    if option.choices:
        return f"{words}: {option.choices[str(value)].title.lower()}"
    return f"{words} {value}" if isinstance(value, str) else f"{words} {value:,}".removesuffix(".0")
