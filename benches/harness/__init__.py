"""What a suite is written with: systems, the commands that run them, and tables of cases."""

from .model import Case, Command, System, Table
from .programs import asir, escalier, msolve, singular

__all__ = ["Case", "Command", "System", "Table", "asir", "escalier", "msolve", "singular"]
