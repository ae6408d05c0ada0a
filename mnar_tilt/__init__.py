"""Rates of a yes/no outcome that is missing not at random, by exponential tilting.

The names in `__all__` are the public interface. Each is imported on first use, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._classifier import TiltClassifier
    from ._estimators import tilted_mean
    from ._exact import empirical_likelihood, minimum_kl
    from ._gradient import exponentiated_gradient
    from ._intervals import Estimate
    from ._model import TiltModel
    from ._network import NetworkClassifier
    from ._simulate import simulate_survey
    from ._tilt import Tilt

__version__ = "0.1.0"
__all__ = [
    "Estimate",
    "NetworkClassifier",
    "Tilt",
    "TiltClassifier",
    "TiltModel",
    "empirical_likelihood",
    "exponentiated_gradient",
    "minimum_kl",
    "simulate_survey",
    "tilted_mean",
]

_HOMES = {
    "Estimate": "_intervals",
    "NetworkClassifier": "_network",
    "Tilt": "_tilt",
    "TiltClassifier": "_classifier",
    "TiltModel": "_model",
    "empirical_likelihood": "_exact",
    "exponentiated_gradient": "_gradient",
    "minimum_kl": "_exact",
    "simulate_survey": "_simulate",
    "tilted_mean": "_estimators",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
