"""The course's filters on a record of your own: panels whose ranges fit it, and a workbench."""

from seisfilt.field._examples import example, synthetic
from seisfilt.field._experiments import METHODS, apply, experiment, workbench

__all__ = ["METHODS", "apply", "example", "experiment", "synthetic", "workbench"]
