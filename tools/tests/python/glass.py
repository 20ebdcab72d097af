# SPDX-License-Identifier: GPL-2.0-only
"""What the Python tests share: the rig's commands, and the simulated glass as a Pillow image."""

import random
import re
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from PIL import Image

SIM = Path("/sys/kernel/debug/oledsim/panel")
SETTINGS = Path("/sys/bus/i2c/devices/1-003c")
BACKLIGHT = Path("/sys/class/backlight/1-003c")
SIZE = (128, 64)
DARK = Image.new("1", SIZE)
LIT = Image.new("1", SIZE, 255)


def rig(*words):
    subprocess.run(["rig", *words], check=True)


def noise(seed, size=SIZE):
    return Image.frombytes("1", size, random.Random(seed).randbytes((size[0] + 7) // 8 * size[1]))


def placed(image, corner, size=SIZE):
    whole = Image.new("1", size)
    whole.paste(image, corner)
    return whole


def art(image):
    dots = image.convert("L").tobytes().translate(b"." + b"#" * 255).decode()
    return "".join(dots[i : i + image.width] + "\n" for i in range(0, len(dots), image.width))


def glass(panel="a"):
    return (SIM / panel / "glass").read_text()


def state(name):
    return int(re.search(rf"^{name} (\d+)$", (SIM / "a/state").read_text(), re.M)[1])


def expect(image, panel="a"):
    """At once: drawing returns only when the panel has the picture."""
    got, wanted = glass(panel), art(image)
    assert got == wanted, f"the glass shows\n{got}and not\n{wanted}"


def expect_awake(awake):
    deadline = time.monotonic() + 2
    while state("on") != awake or state("lit") != awake:
        assert time.monotonic() < deadline, f"the panel is not {'awake' if awake else 'asleep'}"
        time.sleep(0.05)


@contextmanager
def raises(kind, regex):
    try:
        yield
    except kind as error:
        assert re.search(regex, str(error)), error
    else:
        raise AssertionError(f"no {kind.__name__}")


def run_cases(names):
    """Each function test_*, starting with no panel."""
    cases = [case for name, case in names.items() if name.startswith("test_")]
    assert cases
    for case in cases:
        print(case.__name__, flush=True)
        case()
        rig("down")
