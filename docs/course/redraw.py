"""Redraw the lessons' pictures by running their code: python docs/course/redraw.py [FOLDER]"""

import contextlib
import re
import sys
from pathlib import Path

COURSE = Path(__file__).resolve().parent

with contextlib.chdir(sys.argv[1] if sys.argv[1:] else COURSE / "pictures"):
    for lesson in sorted(COURSE.glob("[1-9]-*.md")):
        blocks = re.findall(r"^```python\n(.*?)^```", lesson.read_text("utf-8"), re.MULTILINE | re.DOTALL)
        exec(compile("".join(blocks), lesson.name, "exec"), {"__name__": "__main__"})
