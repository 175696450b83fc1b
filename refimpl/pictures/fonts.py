"""Fonts for arms' names in scripts that Matplotlib's own font lacks."""

from contextlib import suppress
from functools import cache

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.text import Text


@cache
def _family_with(letter: str) -> str | None:
    for font in sorted(fontManager.ttflist, key=lambda font: font.name):
        # Last Resort has a box for every letter, and the cm fonts put TeX's symbols in letters' places.
        if font.style == "normal" and not font.name.startswith(("Last Resort", "cm")):
            with suppress(OSError, RuntimeError):  # removed since Matplotlib listed it, or unreadable
                if get_font(font.fname).get_char_index(ord(letter)):
                    return font.name
    return None


def _beyond_default(text: Text) -> dict[str, str | None]:
    default = get_font(findfont(FontProperties()))
    letters = (c for c in text.get_text() if not c.isascii() and not default.get_char_index(ord(c)))
    return {letter: _family_with(letter) for letter in letters}


def borrow_fonts(figure: Figure) -> None:
    """Let each label fall back on installed fonts that have its letters."""
    for text in figure.findobj(Text):
        if families := [family for family in _beyond_default(text).values() if family]:
            text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *families])))


def undrawable(figure: Figure) -> set[str]:
    """The figure's letters that no installed font has."""
    return {c for text in figure.findobj(Text) for c, family in _beyond_default(text).items() if not family}
