"""The audit as a self-contained HTML page, and its findings as Markdown."""

import base64
import re
from collections.abc import Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape
from matplotlib.figure import Figure

from proofs_check.empirical import experiments
from proofs_check.report import graph, overview
from proofs_check.report.bound_plot import bound_figure
from proofs_check.report.mathml import typeset
from proofs_check.results import ClaimResult
from refimpl.pictures.canvas import render

FORMAT_VERSION = 1


def _data_url(figure: Figure) -> str:
    return "data:image/png;base64," + base64.b64encode(render(figure, "png")).decode()


def _markdown_text(text: str) -> str:
    """On one line, with nothing left in it that Markdown would act on."""
    return re.sub(r"[\\`*_\[\]<|$&~]", r"\\\g<0>", " ".join(text.split()))


def _render(template: str, results: Sequence[ClaimResult], whole_paper: bool, **more: object) -> str:
    environment = Environment(
        loader=PackageLoader("proofs_check.report"),
        autoescape=select_autoescape(["html", "svg"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(math=typeset, md=_markdown_text, data_url=_data_url)
    return environment.get_template(template).render(
        audit=overview.Overview(results),
        words=overview,
        experiments=experiments,
        numbers=experiments.published() if whole_paper else None,
        format_version=FORMAT_VERSION,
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
