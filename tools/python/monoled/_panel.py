# SPDX-License-Identifier: GPL-2.0-only
"""Finds the panels in sysfs, as monoledctl does."""

import errno
import os
import stat
from pathlib import Path

PanelName = str | os.PathLike[str]

HINTS = {
    errno.EACCES: "; join the video group, or use sudo",
    errno.EPERM: "; join the video group, or use sudo",
    errno.ENODEV: "; the panel was removed",
}


class PanelError(OSError):
    """There is no such panel, or there are several to choose from."""


def explained(error: OSError, path: Path) -> OSError:
    """The same kind of error, with the file's name and what to do about it."""
    return OSError(error.errno, f"{error.strerror}{HINTS.get(error.errno or 0, '')}", str(path))


def _folders() -> list[Path]:
    chips = Path("/sys/bus").glob("*/drivers/monoled/*/chip")
    return sorted((chip.parent.resolve() for chip in chips), key=lambda folder: folder.name)


def panels() -> list[str]:
    """The names of all panels, such as ['1-003c', 'spi0.0']."""
    return [folder.name for folder in _folders()]


def _sysfs_device(path: str) -> Path | None:
    """The sysfs device of a node in /dev, found by major:minor so that symlinks work too."""
    try:
        node = os.stat(path)
    except OSError:
        return None
    if not stat.S_ISCHR(node.st_mode):
        return None
    number = f"{os.major(node.st_rdev)}:{os.minor(node.st_rdev)}"
    return Path("/sys/dev/char", number, "device").resolve()


def find(choice: PanelName | None) -> Path:
    """The sysfs folder of the chosen panel, or of the only one. Raises rather than guess."""
    name = os.fspath(choice) if choice else os.environ.get("MONOLED_PANEL", "")
    folders = _folders()
    if not folders:
        raise PanelError(
            "no panel found; 'sudo monoledctl setup' adds one, and 'monoledctl doctor' says why"
        )
    names = " ".join(folder.name for folder in folders)
    if not name:
        if len(folders) > 1:
            raise PanelError(
                f"there are several panels; choose with panel= or $MONOLED_PANEL from: {names}"
            )
        return folders[0]
    for folder in folders:
        aliases = [folder, *folder.glob("graphics/fb*"), *folder.glob("drm/card*")]
        if name in (alias.name for alias in aliases) or _sysfs_device(name) == folder:
            return folder
    raise PanelError(f"{name} is not a panel; choose from: {names}")
