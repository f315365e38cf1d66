import base64
import gc
import io
from dataclasses import replace

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.artist import Artist
from PIL import Image
from toy import PULSE

from seisfilt import study
from seisfilt.study import _panel


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), float)


def differing(a, b):
    return np.mean(np.abs(pixels(a) - pixels(b)).max(axis=-1) > 60)


def test_fast_redraw_shows_what_a_fresh_figure_shows():
    panel = PULSE.panel()
    panel.set(delay=0.07)
    panel.set(delay=0.09, q=np.inf)
    assert panel._canvas.full_redraws == 1
    assert differing(panel.png, PULSE.figure(delay=0.09, q=np.inf)._repr_png_()) < 0.003
    assert differing(panel.png, PULSE.figure()._repr_png_()) > 0.03


@pytest.mark.parametrize("changes", [{"shape": "trough"}, {"count": 9}])
def test_new_titles_and_limits_are_drawn(changes):
    panel = PULSE.panel()
    panel.set(**changes)
    assert panel._canvas.full_redraws == 2
    fresh = PULSE.figure(**changes)
    fresh.set_layout_engine("none")  # a panel keeps its layout where it can
    for ax, kept in zip(fresh.axes, panel._canvas.figure.axes, strict=True):
        ax.set_position(kept.get_position())
    fresh.texts[0].set_position(panel._canvas.figure.texts[0].get_position())
    assert differing(panel.png, fresh._repr_png_()) < 0.003


def test_slider_shows_ms_and_gives_seconds():
    panel = PULSE.panel()
    panel._controls["delay"].input.value = 29
    assert panel.values["delay"] == 0.029
    assert panel.python == "experiment.figure(delay=0.029)"
    labels = {name: control.children[0].value for name, control in panel._controls.items()}
    assert "● Delay, ms" in labels["delay"]
    assert "○ Shape &lt;i&gt;" in labels["shape"]


def test_value_between_steps():
    panel = PULSE.panel(q=55)
    assert panel._controls["q"].value == 55
    panel.set(q=77)
    panel.reset()
    assert panel.values["q"] == 55


def test_pin_and_reset():
    panel = PULSE.panel()
    first, first_curve = panel.png, panel.result["curves"]["y"]
    panel._buttons["pin"].click()
    panel.set(delay=0.06)
    faint = [line for line in panel._canvas.axes["curve"].lines if line.get_gid() == "pinned"]
    np.testing.assert_array_equal(faint[0].get_ydata(), first_curve)
    assert panel.png != PULSE.panel(delay=0.06).png
    panel._buttons["reset"].click()
    assert (panel.png, panel.values) == (first, PULSE.defaults)


def test_error_is_shown_as_text_and_the_panel_recovers():
    panel = PULSE.panel()
    first = panel.png
    panel._controls["shape"].input.value = "broken"
    assert isinstance(panel.error, ValueError)
    assert "&lt;b&gt;no such" in panel._status.value
    assert panel.png == first
    with pytest.raises(ValueError, match="no such"):
        panel.set(delay=0.05)
    panel.set(shape="peak")
    assert (panel.error, panel._status.value, panel.values["delay"]) == (None, "", 0.05)


def test_save_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    panel = PULSE.panel()
    panel._buttons["save"].click()
    panel._buttons["save"].click()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["toy_pulse_1.png", "toy_pulse_2.png"]
    assert panel.save("a.pdf").read_bytes().startswith(b"%PDF")


def test_slow_panel_waits_for_release_and_shows_that_it_is_busy(monkeypatch):
    monkeypatch.setattr(_panel, "SLOW_SECONDS", np.inf)
    assert PULSE.panel()._controls["delay"].input.continuous_update
    monkeypatch.setattr(_panel, "SLOW_SECONDS", -1)
    panel, seen = PULSE.panel(), []
    assert not panel._controls["delay"].input.continuous_update
    panel.experiment = replace(PULSE, compute=lambda **x: seen.append(panel._status.value) or PULSE.run(**x))
    panel.set(delay=0.05)
    assert "Computing" in seen[0]
    assert "Computing" not in panel._status.value


def test_picture_travels_with_the_widget():
    panel = PULSE.panel()
    bundle = panel._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in bundle
    np.testing.assert_array_equal(pixels(base64.b64decode(bundle["image/png"])), pixels(panel.png))


def test_moves_leave_no_artists_or_settings_behind():
    def artists():
        gc.collect()
        return sum(issubclass(type(x), Artist) for x in gc.get_objects())

    settings, panel = mpl.rcParams.copy(), PULSE.panel()
    panel.set(delay=0.01)
    before = artists()
    for delay in np.linspace(0, 0.1, 20):
        panel.set(delay=delay)
    assert artists() <= before
    assert mpl.rcParams.copy() == settings


def wave(frequency=3.0, kind="sin"):
    """A wave."""
    t = np.linspace(0, 1, 50)
    return t, getattr(np, kind)(frequency * t)


def test_own_function_gets_a_panel_and_a_working_line():
    panel = study.panel(wave, frequency=(1, 10), kind=["sin", "cos"])
    panel.set(frequency=2.5, kind="cos")
    assert panel.result["y"][-1] == np.cos(2.5)
    assert differing(eval(panel.python)._repr_png_(), panel.png) < 0.01


@pytest.mark.parametrize(
    ("ranges", "message"),
    [({"speed": (0, 1)}, "speed"), ({"frequency": 3}, "no range"), ({"frequency": (9, 1)}, "low below high")],
)
def test_own_function_mistakes(ranges, message):
    with pytest.raises(ValueError, match=message):
        study.panel(wave, **ranges)


def test_own_colour_bar_does_not_pile_up():
    def draw(ax, result):
        ax.figure.colorbar(ax.imshow(result["y"]))

    panel = study.panel(lambda n: np.eye(n), draw=draw, n=(2, 6))
    panel.set(n=2)
    panel.set(n=6)
    assert len(panel._canvas.figure.axes) == 2
