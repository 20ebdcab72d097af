#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The guest's half of `make shell`. Arguments: rows, columns, and those of `rig up`.

stty rows "$1" cols "$2"
shift 2
rig up "$@" || echo "There is no panel; 'rig down' and 'rig up' try again."
setsid rig mirror /out/glass.pbm &
cd /host || exit
cat <<END
The panel is /dev/fb0, and the shared folder /host. 'exit' ends it all.
Try: monoledctl test; planet >/dev/fb0; rig console; rig
END
sh -i
