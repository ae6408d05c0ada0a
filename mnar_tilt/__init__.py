"""Rates of a yes/no outcome that is missing not at random, by exponential tilting."""

__version__ = "0.1.0"
