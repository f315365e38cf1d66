import numpy as np
import pytest
from panels import assert_sound, drive

from seisfilt import papers
from seisfilt.study._results import flatten, measures

EXPERIMENTS = [experiment for name in papers.SOURCES for experiment in papers.source(name).experiments]
every_experiment = pytest.mark.parametrize("experiment", EXPERIMENTS, ids=lambda e: e.id)


@every_experiment
def test_every_control_reaches_both_ends(experiment):
    panel = experiment.panel()
    assert_sound(panel, experiment.id)
    first = {name: values.copy() for name, values in flatten(panel.result).items()}
    drive(panel)
    # Fresh noise, or a cached array that someone wrote to, would show here.
    np.testing.assert_equal(flatten(experiment.run()), first)


@every_experiment
def test_definition_is_complete(experiment):
    assert experiment.caption
    assert 1 <= len(experiment.parameters) <= 8, "two rows of four controls fit a laptop's screen"
    assert all(parameter.help and parameter.origin for parameter in experiment.parameters.values())
    assert measures(experiment.run()), "a sweep needs a single number to plot"
