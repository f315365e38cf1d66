"""Time every panel in Chromium, from a slider's move to the painted picture, beside `ipywidgets.interact`.

python tests/benchmarks/sliders.py [START_OF_ID ...]

The field panels run on the public records where these are present, and otherwise on their stand-ins.
"""

import os
import sys
import tempfile
from pathlib import Path

import timing

sys.path.append(str(Path(__file__).parents[1]))
import numpy as np
from lab import chromium, jupyterlab, run_cells

from seisfilt import papers

FIELD_PANELS = {
    "viking": ("view", "deconvolution", "agc"),
    "poland": ("fan", "radon"),
    "alaska": ("inverse q",),
}

SET_UP = """
import ipywidgets, matplotlib.pyplot as plt
from seisfilt import field, papers, study
from seisfilt.study import _controls, _style

def show(experiment):
    def rebuild(**stops):
        changes = {name: _controls.at_stop(sliders[name], x) for name, x in stops.items() if x != start[name]}
        with _style.styled():
            figure = plt.figure(figsize=_style.SIZE_INCHES, dpi=_style.DPI, layout="constrained")
            figure.suptitle(f"{experiment.title} {list(stops.values())}")
            ratios = {"width_ratios": experiment.widths, "height_ratios": experiment.heights}
            axes = figure.subplot_mosaic(experiment.layout, **ratios)
            experiment.draw(axes, experiment.values(**changes) | experiment.run(**changes))
            plt.show()

    sliders = {name: p for name, p in experiment.parameters.items() if not isinstance(p, study.Choice)}
    start = {name: round(_controls.position(p, p.default)) for name, p in sliders.items()}
    display(experiment.panel())
    handles = {x: ipywidgets.IntSlider(start[x], 0, _controls.last_stop(p)) for x, p in sliders.items()}
    ipywidgets.interact(rebuild, **handles)
"""

# Each slider goes to both ends and two places between. Ours is then dragged from end to end, three times.
MEASURE = """async () => {
    const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));
    // Polling would take processor time from what is measured.
    const until = test => test() || new Promise(resolve => {
        const observer = new MutationObserver(() => test() && resolve(observer.disconnect()));
        observer.observe(document.body, {subtree: true, childList: true, attributeFilter: ["aria-busy"]});
    });
    const painted = image => image.decode().catch(() => {}).then(() => new Promise(requestAnimationFrame));
    const panel = document.querySelector(".seisfilt-panel"), image = panel.querySelector("img");
    const theirImage = () => document.querySelector(".widget-interact img");
    await until(theirImage);
    const handles = document.querySelectorAll(".widget-interact .noUi-target");
    const slide = (range, stop) => { range.value = stop; range.dispatchEvent(new Event("input")) };
    const ours = async (range, stop) => {
        const started = performance.now();
        slide(range, stop);
        await until(() => panel.ariaBusy !== "true");
        await painted(image);
        return performance.now() - started;
    };
    const theirs = async (handle, stop) => {
        const old = theirImage().src, started = performance.now();
        handle.noUiSlider.set(stop);
        await until(() => theirImage() && theirImage().src !== old);
        await painted(theirImage());
        return performance.now() - started;
    };
    const found = {moves: [], baseline: [], tails: []};
    for (const [n, range] of panel.querySelectorAll("[type=range]").entries()) {
        const start = Math.round(range.valueAsNumber), moves = [], tails = [];
        const spread = [0, 1, 2, 3].map(x => Math.round(x * range.max / 3));
        const stops = [...new Set(spread)].filter(x => x !== start);
        image.scrollIntoView();
        for (const stop of stops) moves.push(await ours(range, stop));
        for (let drag = 0; drag < 3; drag++) {
            for (let x = 0; x < 30; x++) { slide(range, Math.round(x * range.max / 30)); await sleep(16) }
            tails.push(await ours(range, +range.max) / Math.max(...moves));
        }
        found.tails.push(tails);
        found.moves.push(...moves);
        panel.querySelector("button").click();
        await until(() => panel.ariaBusy !== "true");
        theirImage().scrollIntoView();
        for (const stop of stops) found.baseline.push(await theirs(handles[n], stop));
        await theirs(handles[n], start);
    }
    return found;
}"""

RUN = """async code => {
    const app = window.jupyterapp, notebook = app.shell.currentWidget.content;
    notebook.activeCellIndex = 1;
    notebook.activeCell.model.sharedModel.setSource(code);
    await app.commands.execute("notebook:run-cell");
}"""


def main(starts):
    timing.machine("numpy", "scipy", "matplotlib", "jupyterlab")
    for name in timing.THREAD_LIMITS:  # the kernel runs as a reader's does
        del os.environ[name]
    ids = [e.id for name in papers.SOURCES for e in papers.source(name).experiments]
    panels = {id: f"papers.experiment({id!r})" for id in ids}
    for name, methods in FIELD_PANELS.items():
        panels |= {f"field/{x}": f"field.experiment(field.example({name!r}), {x!r})" for x in methods}
    timing.table(
        "Panel", "Median move, ms", "Slowest, ms", "interact, ms", "Times faster", "Wait, moves", "Longest"
    )
    found = []
    with tempfile.TemporaryDirectory() as folder, jupyterlab(folder) as server, chromium() as page:
        run_cells(page, server, Path(folder), "sliders", SET_UP, "")
        for id in (x for x in panels if x.startswith(tuple(starts) or "")):
            page.evaluate(RUN, f"show({panels[id]})")
            page.locator(".seisfilt-panel").wait_for()
            times = page.evaluate(MEASURE)
            if times["moves"]:
                found.append(times)
                move, baseline = np.median(times["moves"]), np.median(times["baseline"])
                cells = (f"{x:.0f}" for x in (move, max(times["moves"]), baseline))
                waits = np.median(times["tails"], axis=1).max(), np.max(times["tails"])
                timing.row(id, *cells, f"{baseline / move:.1f}", *(f"{x:.1f}" for x in waits))
    moves, baseline, tails = (
        np.concatenate([x[key] for x in found]) for key in ("moves", "baseline", "tails")
    )
    print(f"\n{len(found)} panels, {len(moves)} moves. Median, 90th percentile and largest:")
    for name, x in {
        "Move, ms": moves,
        "interact, ms": baseline,
        "Ratio": baseline / moves,
        "Wait after a drag, moves": tails,
        "The same, each slider's median": np.median(tails, axis=1),
    }.items():
        print(name, *np.percentile(x, [50, 90, 100]).round(2))
    print(f"Drags with a wait of over two moves: {np.sum(tails > 2)} of {tails.size}")


if __name__ == "__main__":
    main(sys.argv[1:])
