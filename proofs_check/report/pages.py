"""The audit as a self-contained HTML page, and its findings as Markdown."""

import base64
from collections.abc import Sequence

from matplotlib.figure import Figure

from proofs_check.empirical import applications, experiments
from proofs_check.report import graph, overview
from proofs_check.report.bound_plot import bound_figure
from proofs_check.report.templating import render_template
from proofs_check.results import ClaimResult
from refimpl.pictures.canvas import render

FORMAT_VERSION = 1


def _data_url(figure: Figure) -> str:
    return "data:image/png;base64," + base64.b64encode(render(figure, "png")).decode()


def _render(template: str, results: Sequence[ClaimResult], whole_paper: bool, **more: object) -> str:
    return render_template(
        template,
        audit=overview.Overview(results),
        experiments=experiments,
        applications=applications,
        numbers=experiments.published() if whole_paper else None,
        format_version=FORMAT_VERSION,
        data_url=_data_url,
        **more,
    )


def html_page(results: Sequence[ClaimResult], whole_paper: bool) -> str:
    """`whole_paper` adds the experiments."""
    main = next((r for r in results if r.id == "thm-3.2" and r.origin == "paper"), None)
    plot = bound_figure(main.witness.values) if main and main.witness else None
    box = (graph.WIDTH, graph.HEIGHT)
    return _render("audit.html", results, whole_paper, graph=graph.layout(results), box=box, plot=plot)


def markdown_page(results: Sequence[ClaimResult], whole_paper: bool) -> str:
    return _render("findings.md", results, whole_paper)
