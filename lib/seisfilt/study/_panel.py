"""The slider panel: one image whose bytes are replaced, with controls and four buttons."""

import base64
import io
import itertools
import re
import statistics
import time
from collections import deque
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from PIL import Image

from seisfilt.study._canvas import Canvas
from seisfilt.study._controls import MARKS, Control
from seisfilt.study._experiment import Experiment
from seisfilt.study._style import DPI, SIZE_INCHES

# A panel slower than this updates when the handle is released.
SLOW_SECONDS = 0.3

_CSS = """<style>
.seisfilt-label { line-height: 18px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
.seisfilt-panel .widget-readout { min-width: 64px; max-width: 90px }
.seisfilt-panel .widget-dropdown > select { height: 22px; line-height: 20px }
.seisfilt-note { line-height: 18px; padding: 2px 8px; overflow-wrap: anywhere }
.seisfilt-error { color: var(--jp-error-color1, #b00020); font-weight: bold }
.seisfilt-busy { opacity: 0.5; cursor: progress }
</style>"""


class Panel(widgets.VBox):
    """An experiment with live controls. `values` and `result` hold what it shows now.

    If a move fails, the last good picture stays, the message appears below it, and `error` holds the
    exception.
    """

    def __init__(self, experiment: Experiment, values: Mapping[str, Any]) -> None:
        self.experiment = experiment
        self.error: Exception | None = None
        self.values = dict(values)
        self._start = dict(values)
        self._canvas = Canvas(experiment)
        self._paused = False
        started = time.perf_counter()
        self.result = experiment.compute(**values)
        # The first run also fills caches, so it foretells slow moves only if it is very slow.
        elapsed = time.perf_counter() - started
        self._durations = deque([elapsed] if elapsed > 3 * SLOW_SECONDS else [], maxlen=3)
        self._image = widgets.Image(value=self._render(), format="png")
        self._image.layout = widgets.Layout(width="100%", margin="0")
        self._controls = {
            name: Control(parameter, values[name], self._update)
            for name, parameter in experiment.parameters.items()
        }
        self._status = widgets.HTML()
        self._code = widgets.HTML(layout=widgets.Layout(display="none"))
        self._buttons = {
            "reset": _button("Reset", "Back to the starting values, without pinned curves", self.reset),
            "pin": _button("Pin curves", "Keep these curves as faint ones, to compare against", self.pin),
            "save": _button("Save figure", "Write a PNG beside this notebook", self._save_clicked),
            "python": _button("Python", "Show the line that recreates this figure", self._toggle_code),
        }
        columns = widgets.Layout(grid_template_columns="repeat(auto-fill, minmax(205px, 1fr))")
        grid = widgets.GridBox(list(self._controls.values()), layout=columns)
        bar = widgets.HBox([*self._buttons.values(), widgets.HTML(_CSS + self._key())])
        width = widgets.Layout(max_width=f"{SIZE_INCHES[0] * DPI:.0f}px")
        super().__init__([self._image, grid, bar, self._status, self._code], layout=width)
        self.add_class("seisfilt-panel")
        self._refresh()

    @property
    def png(self) -> bytes:
        """The picture on show."""
        return bytes(self._image.value)

    @property
    def python(self) -> str:
        """The line of Python that recreates the picture."""
        return self.experiment.python(**self.values)

    def set(self, /, **changes: Any) -> None:
        """Move controls from Python, with one redraw. A failure is raised as well as shown."""
        values = self.experiment.values(**changes)
        self._move({name: values[name] for name in changes})
        if self.error:
            raise self.error

    def reset(self) -> None:
        """Return to the starting values and drop the pinned curves."""
        self._canvas.unpin()
        self._move(self._start)

    def pin(self) -> None:
        """Keep the present curves as faint ones."""
        self._canvas.pin()
        self._say("Pinned. Move a control to compare; Reset clears the faint curves.")

    def save(self, path: str | Path | None = None) -> Path:
        """Write the picture at print resolution: to `path`, or else under a name not yet taken."""
        if path is None:
            stem = re.sub(r"[^\w.-]+", "_", self.experiment.id)
            names = (Path(f"{stem}_{n}.png") for n in itertools.count(1))
            path = next(name for name in names if not name.exists())
        figure = self.experiment._figure(self.values, self.result)
        self._canvas.add_pins(figure)
        figure.savefig(path, dpi=2 * DPI)
        return Path(path)

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        # The PNG is what a reader sees where there is no kernel.
        bundle = super()._repr_mimebundle_(**kwargs)
        still = io.BytesIO()
        Image.open(io.BytesIO(self.png)).convert("RGB").save(still, "png")  # compressed: this one is stored
        parameters = self.experiment.parameters
        shown = (
            f"{MARKS[p.origin]} {p.label}: {p.show(self.values[name])}" for name, p in parameters.items()
        )
        png = base64.b64encode(still.getvalue()).decode("ascii")
        return {**bundle, "image/png": png, "text/plain": f"{self.experiment.title}. {'  '.join(shown)}"}

    def __repr__(self) -> str:
        return f"<Panel {self.experiment.id}: {self.experiment.title}>"

    def _move(self, values: Mapping[str, Any]) -> None:
        self._paused = True
        try:
            for name, value in values.items():
                self._controls[name].value = value
        finally:
            self._paused = False
        self._update()

    def _update(self) -> None:
        # While this runs, the browser holds back further moves and then sends only the latest.
        if self._paused:
            return
        if self._slow:
            self._image.add_class("seisfilt-busy")
            self._say("Computing…")
        started = time.perf_counter()
        try:
            values = {name: control.value for name, control in self._controls.items()}
            result = self.experiment.compute(**values)
            self._image.value = self._canvas.render({**values, **result})
        except Exception as error:  # a widget callback would swallow it
            self.error = error
            self._say(f"{type(error).__name__}: {error}", error=True)
        else:
            self.values, self.result, self.error = values, result, None
            self._durations.append(time.perf_counter() - started)
            self._refresh()
        finally:
            self._image.remove_class("seisfilt-busy")

    def _render(self) -> bytes:
        return self._canvas.render({**self.values, **self.result})

    @property
    def _slow(self) -> bool:
        return statistics.median_low(self._durations or [0]) > SLOW_SECONDS

    def _refresh(self) -> None:
        for control in self._controls.values():
            control.follow_drag(not self._slow)
        self._buttons["pin"].disabled = not any(self._canvas.curves())
        self._code.value = f'<div class="seisfilt-note"><code>{escape(self.python)}</code></div>'
        self._say("This panel updates when you release the handle." if self._slow else "")

    def _say(self, text: str, *, error: bool = False) -> None:
        classes = "seisfilt-note seisfilt-error" if error else "seisfilt-note"
        self._status.value = f'<div class="{classes}">{escape(text)}</div>' if text else ""
        self._status.layout.display = None if text else "none"

    def _key(self) -> str:
        origins = {parameter.origin for parameter in self.experiment.parameters.values()}
        meanings = {"paper": "the paper's default", "assumed": "default assumed by us"}
        return "".join(f"&emsp;{MARKS[o]} {text}" for o, text in meanings.items() if o in origins)

    def _save_clicked(self) -> None:
        try:
            self._say(f"Saved {self.save().resolve()}")
        except OSError as error:
            self._say(f"Could not save: {error}. Use panel.save(path) with another folder.", error=True)

    def _toggle_code(self) -> None:
        self._code.layout.display = None if self._code.layout.display else "none"


def _button(text: str, tooltip: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=text, tooltip=tooltip, layout=widgets.Layout(width="100px"))
    button.on_click(lambda _: action())
    return button
