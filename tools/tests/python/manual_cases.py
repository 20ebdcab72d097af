# SPDX-License-Identifier: GPL-2.0-only
"""Each program in Documentation/python.md runs as it stands, and draws."""

import re
from pathlib import Path

from glass import glass, rig, run_cases


def test_programs():
    programs = re.findall(r"^```python\n(.*?)^```$", Path("python.md").read_text(), re.M | re.S)
    assert len(programs) == 4
    for program in programs:
        rig("up")
        names = {}
        exec(program, names)
        assert 20 < glass().count("#") < 2000, program
        if "device" in names:
            names["device"].cleanup()
        # Or an open framebuffer would keep the driver loaded.
        names.clear()
        rig("down")


run_cases(globals())
