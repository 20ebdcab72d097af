# SPDX-License-Identifier: GPL-2.0-only
"""A service that draws on an SSD1306 by itself, as the makers' programs do."""

import fcntl
import os
import signal
import socket
from pathlib import Path

I2C_SLAVE = 0x0703

bus = os.open("/dev/i2c-1", os.O_RDWR)
fcntl.ioctl(bus, I2C_SLAVE, 0x3C)
os.write(bus, bytes.fromhex("00 2000 21007f 220007 af"))
os.write(bus, b"\x40" + Path(__file__).with_name("picture").read_bytes())

# systemd takes this only from the service's main process.
with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
    manager.sendto(b"READY=1", os.environ["NOTIFY_SOCKET"])
signal.pause()
