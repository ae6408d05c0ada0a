"""Rates of a yes/no outcome that is missing not at random, by exponential tilting.

The names in `__all__` are the public interface. Each is imported on first use, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .analysis import analyse
    from .files.reader import read_survey
    from .transfer.classifier import TiltClassifier
    from .paper.estimators import tilted_mean
    from .paper.exact import empirical_likelihood, minimum_kl
    from .paper.gradient import exponentiated_gradient
    from .questions.intervals import Estimate
    from .model import TiltModel
    from .transfer.network import NetworkClassifier
    from .experiments.simulate import simulate_survey
    from .paper.tilt import Tilt

__version__ = "0.4.0"
__all__ = [
    "Estimate",
    "NetworkClassifier",
    "Tilt",
    "TiltClassifier",
    "TiltModel",
    "analyse",
    "empirical_likelihood",
    "exponentiated_gradient",
    "minimum_kl",
    "read_survey",
    "simulate_survey",
    "tilted_mean",
]

_HOMES = {
    "Estimate": "questions.intervals",
    "NetworkClassifier": "transfer.network",
    "Tilt": "paper.tilt",
    "TiltClassifier": "transfer.classifier",
    "TiltModel": "model",
    "analyse": "analysis",
    "empirical_likelihood": "paper.exact",
    "exponentiated_gradient": "paper.gradient",
    "minimum_kl": "paper.exact",
    "read_survey": "files.reader",
    "simulate_survey": "experiments.simulate",
    "tilted_mean": "paper.estimators",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
