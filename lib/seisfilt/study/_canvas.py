"""Fast redraws: keep the figure, replace only the data, and paint it over a cached background."""

from collections.abc import Hashable, Iterator
from typing import Any, cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from seisfilt.study._experiment import Experiment
from seisfilt.study._results import Result
from seisfilt.study._style import DPI, styled

PINNED_ALPHA = 0.3


def _data_artists(ax: Axes) -> list[Artist]:
    """What a drawing function added, in the order in which it did."""
    added = {*ax.images, *ax.collections, *ax.patches, *ax.lines, *ax.texts, *ax.tables, *ax.artists}
    return [artist for artist in ax.get_children() if artist in added]


def _ticks(axis: Axis) -> tuple[str, ...]:
    return tuple(axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs())))


def _scale(axis: Axis) -> Hashable:
    # Automatic ticks follow from the limits, and finding them is slow.
    by_hand = not (axis.isDefault_majloc and axis.isDefault_majfmt)
    return axis.get_scale(), tuple(axis.get_view_interval()), by_hand and _ticks(axis)


def _words(ax: Axes) -> Hashable:
    titles = tuple(ax.get_title(side) for side in ("left", "center", "right"))
    return titles, ax.get_xlabel(), ax.get_ylabel(), ax.axison


def _frame(ax: Axes) -> Hashable:
    """All that the background shows. While it stays the same, only the data are drawn."""
    legend = ax.get_legend()
    entries = legend and (
        legend.get_title().get_text(),
        *(text.get_text() for text in legend.get_texts()),
        *(str((line.get_color(), line.get_linestyle())) for line in legend.get_lines()),
    )
    return ax.get_xlim(), ax.get_ylim(), _scale(ax.xaxis), _scale(ax.yaxis), _words(ax), entries


def _margins(ax: Axes) -> Hashable:
    """All that decides the layout. Tick labels count only by their width."""
    return _words(ax), max(map(len, _ticks(ax.yaxis)), default=0)


def _may_reuse_axes(experiment: Experiment) -> bool:
    """Whether `draw` sets the same properties at every call, as the course's own are tested to."""
    draw = getattr(experiment.draw, "func", experiment.draw)
    return experiment.reuse_axes or str(getattr(draw, "__module__", "")).startswith("seisfilt.")


def _image(figure: Figure) -> Image.Image:
    return Image.fromarray(np.asarray(cast(FigureCanvasAgg, figure.canvas).buffer_rgba())).convert("RGB")


class Canvas:
    """Turns one experiment's results into images, again and again."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.full_redraws = 0
        self._pins: list[tuple[str, Any, dict[str, Any]]] = []
        self.reusable = False

    def render(self, result: Result) -> Image.Image:
        with styled():
            if self.reusable:
                self._clear()
            else:
                self.figure, self.axes = self.experiment._blank()
                self._frames: Hashable = None
                self._margins: Hashable = None
            self.reusable = False  # a drawing function that fails leaves the axes in an unknown state
            self.experiment.draw(self.axes, result)
            self._add_pins(self.figure)
            if _may_reuse_axes(self.experiment) and self._draws_only_in_its_axes():
                self._paint()
                self.reusable = True
            else:
                self._agg.draw()
                self.full_redraws += 1
            return _image(self.figure)

    def enlarged(self, dpi: float) -> Image.Image:
        """The last picture with more pixels, and nothing moved."""
        engine = self.figure.get_layout_engine()
        self.figure.set_layout_engine("none")
        self.figure.set_dpi(dpi)
        try:
            self._agg.draw()
            return _image(self.figure)
        finally:
            self.figure.set_dpi(DPI)
            self.figure.set_layout_engine(engine)

    def fresh(self, result: Result) -> Figure:
        """A new figure of this result, with the pinned curves."""
        figure = self.experiment._figure({}, result)
        self._add_pins(figure)
        return figure

    def curves(self) -> Iterator[tuple[str, Line2D]]:
        """The lines that show data, as opposed to guides and pinned copies."""
        for name, ax in self.axes.items():
            yield from ((name, x) for x in ax.lines if x.get_transform() == ax.transData and not x.get_gid())

    def pin(self) -> None:
        """Keep the present curves as faint ones, from the next render on."""
        for name, line in self.curves():
            keys = ("color", "linestyle", "linewidth", "marker", "markersize", "markevery", "drawstyle")
            style = {key: getattr(line, f"get_{key}")() for key in keys}
            self._pins.append((name, np.array(line.get_xydata()), style))

    def unpin(self) -> None:
        self._pins.clear()

    def _add_pins(self, figure: Figure) -> None:
        axes = {ax.get_label(): ax for ax in figure.axes}
        for name, points, style in self._pins:
            axes[name].add_line(Line2D(*points.T, **style, alpha=PINNED_ALPHA, zorder=1.9, gid="pinned"))

    @property
    def _agg(self) -> FigureCanvasAgg:
        return cast(FigureCanvasAgg, self.figure.canvas)

    def _draws_only_in_its_axes(self) -> bool:
        """False after a colour bar, twin or inset of Matplotlib's own, which we cannot take back."""
        figure = self.figure
        added = len(figure.axes) > len(self.axes) or len(figure.texts) > 1 or figure.legends
        return not (added or any(ax.child_axes for ax in figure.axes))

    def _clear(self) -> None:
        for ax in self.axes.values():
            for artist in _data_artists(ax):
                artist.remove()
            if legend := ax.get_legend():
                legend.remove()
            ax.containers.clear()
            ax.set_prop_cycle(None)
            ax.relim()
            ax.set_autoscale_on(True)

    def _paint(self) -> None:
        axes = self.axes.values()
        data = [a for ax in axes for a in sorted(_data_artists(ax), key=Artist.get_zorder)]
        if (frames := tuple(map(_frame, axes))) != self._frames:
            margins = tuple(map(_margins, axes))
            self._paint_background(data, lay_out=margins != self._margins)
            self._frames, self._margins = frames, margins
        self._agg.restore_region(self._background)
        renderer = self._agg.get_renderer()
        for artist in data:
            artist.draw(renderer)
        for region in self._overlays:
            self._agg.restore_region(region)

    def _paint_background(self, data: list[Artist], *, lay_out: bool) -> None:
        self.full_redraws += 1
        self.figure.set_layout_engine("constrained" if lay_out else "none")
        visible = [artist for artist in data if artist.get_visible()]
        for artist in visible:
            artist.set_visible(False)
        self._agg.draw()
        for artist in visible:
            artist.set_visible(True)
        self._background = self._agg.copy_from_bbox(self.figure.bbox)
        # Legends lie above the data. Pasting their pixels back beats drawing them.
        boxes = [legend.get_window_extent() for ax in self.axes.values() if (legend := ax.get_legend())]
        self._overlays = [self._agg.copy_from_bbox(box.padded(1)) for box in boxes]
