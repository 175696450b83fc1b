"""Mathematics as MathML, which browsers typeset with no script and no download."""

import html
from functools import cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from proofs_check.results import Formula

# LaTeX can ask for links and styles, and a symbol's LaTeX may be a user's text.
_LAYOUT = {
    "mathvariant",
    "stretchy",
    "fence",
    "form",
    "width",
    "linethickness",
    "columnalign",
    "displaystyle",
}


@cache
def typeset(formula: Formula) -> Markup:
    """The formula as a `math` element, or as plain text if its LaTeX cannot be read."""
    try:
        root: Element = convert_to_element(formula.latex)
    except Exception:  # the converter's errors have no common base
        return Markup("<code>{}</code>").format(formula.text)
    for element in root.iter():
        element.attrib = {name: value for name, value in element.attrib.items() if name in _LAYOUT}
        element.text = element.text and html.unescape(element.text)
    root.attrib = {"displaystyle": "true", "alttext": formula.text}
    return Markup(tostring(root, encoding="unicode", short_empty_elements=False))
