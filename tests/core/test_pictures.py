import csv
from functools import partial

from refimpl import Gaussian, fc2fb, pe_khn, pictures, run
from tests.programs import call

NAMED = Gaussian([1, 0.4], [0.5, 0.5], names=[r"$5 \frac or $6 <b>", "other"])
RESULT = run(fc2fb(partial(pe_khn, NAMED.sigmas), 3000), NAMED, 0)


def test_the_timeline_has_a_bar_for_each_stage_and_names_stay_text():
    figure = pictures.timeline(RESULT, NAMED.names)
    bars = [(bar.get_x(), bar.get_x() + bar.get_width()) for bar in figure.axes[0].patches]
    assert bars == [(stage.start, stage.end) for stage in RESULT.stages]
    assert figure._repr_png_().startswith(b"\x89PNG")  # \frac would be an error as mathematics


def test_intervals_halve_from_phase_to_phase():
    bars = pictures.intervals(RESULT, NAMED).axes[0].containers[0][2][0].get_segments()
    assert [round(bar[1][1] - bar[0][1], 9) for bar in bars] == [1, 0.5]


def test_stopping_times_step_down_where_the_runs_stop():
    quiet = Gaussian([1, 0], [0, 0])
    figure = pictures.stopping_times(lambda arms: pe_khn(arms.sigmas, 0.1), quiet, 4, bound=9, delta=0.1)
    curve, bound = figure.axes[0].lines
    assert (list(curve.get_xdata()[1:]), curve.get_ydata()[-1], bound.get_xdata()[0]) == ([2] * 5, 0, 9)


def test_a_result_shows_its_stages_in_jupyter():
    assert "<td" in RESULT._repr_html_()
    assert "stopped with arm 0" in RESULT._repr_html_()


def test_sweep_writes_its_numbers_and_its_figure(tmp_path):
    points = call(f"refimpl sweep sh fc2fb --means 1,0 --budgets 8,16 --Q 2 --out {tmp_path} --json").json[
        "points"
    ]
    rows = list(csv.DictReader((tmp_path / "errors.csv").read_text().splitlines()))
    assert [int(row["errors"]) for row in rows] == [point["errors"] for point in points]
    assert len(rows) == 4
    assert (tmp_path / "errors.png").read_bytes().startswith(b"\x89PNG")
