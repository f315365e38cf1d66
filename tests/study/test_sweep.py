import csv

import numpy as np
import pytest
from toy import PULSE

from seisfilt import study


def test_grid_matches_single_runs_and_its_csv(tmp_path, capsys):
    sweep = study.sweep(PULSE, q=[10, np.inf], count=range(1, 4), shape="trough")
    assert "6/6" in capsys.readouterr().out
    assert sweep.values[1, 2] == PULSE.run(q=np.inf, count=3, shape="trough")["sum"]
    sweep.to_csv(tmp_path / "sweep.csv")
    rows = list(csv.DictReader((tmp_path / "sweep.csv").read_text(encoding="utf-8").splitlines()))
    assert [rows[1][name] for name in ("q", "count", "delay", "shape")] == ["10", "2", "0.02", "trough"]
    assert [float(row["sum"]) for row in rows] == pytest.approx(sweep.values.ravel(), rel=1e-6)
    np.testing.assert_array_equal(sweep.figure().axes[0].images[0].get_array(), sweep.values.T)


def test_curve_is_in_shown_units_and_in_order():
    def peak_time(result):
        return result["t"][result["curves"]["y"].argmax()]

    ax = study.sweep(PULSE, measure=peak_time, delay=[0.06, 0.02], progress=False).figure().axes[0]
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[20, 0.02], [60, 0.06]])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Delay (ms)", "peak_time")


def test_text_stays_text():
    own = study.experiment(lambda name: {"=len": len(name)}, name=["=1+1", "@x", r"$\bad$", "a,b"])
    sweep = study.sweep(own, name=own.parameters["name"].options, progress=False)
    assert sweep.csv() == "name,'=len\n'=1+1,4\n'@x,2\n$\\bad$,6\n\"a,b\",3\n"
    assert sweep._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("measure", "grid", "message"),
    [
        (None, {"delay": [0.01, 8]}, "seconds, not ms"),
        (None, {"delay": 0.01}, "nothing to sweep"),
        (None, {"delay": []}, "nothing to sweep"),
        ("total", {"delay": [0.01]}, "use one of 'sum'"),
        (None, {"shape": ["peak", "broken"]}, "at {'shape': 'broken'}"),
    ],
)
def test_mistakes(measure, grid, message):
    with pytest.raises(ValueError, match=message):
        study.sweep(PULSE, measure, progress=False, **grid)
