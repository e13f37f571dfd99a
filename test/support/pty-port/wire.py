"""Joins stdin and stdout to a new pty, FOLDER/tty. Usage: wire.py FOLDER BYTES_PER_SECOND

It takes the browser's bytes no faster than that (0 is no limit), and none while FOLDER/held exists.
"""
import os
import select
import sys
import threading
import time
import tty

folder, rate = sys.argv[1], int(sys.argv[2])
# The browser's end stays open here too, or each close of the port would hang the pty up.
master, slave = os.openpty()
tty.setraw(slave)
os.symlink(os.ttyname(slave), f'{folder}/tty')


def to_browser():
    while data := os.read(0, 65536):
        while data:
            data = data[os.write(master, data):]
    os._exit(0)


threading.Thread(target=to_browser, daemon=True).start()
# Unset while the wire is idle. A late wake-up is made good, so a busy machine does not slow it.
free_at = None
while True:
    is_draining = os.path.exists(f'{folder}/draining')
    is_ready = select.select([master], [], [], 0 if is_draining else 0.002)[0]
    if not is_ready:
        free_at = None
        if is_draining:
            os.remove(f'{folder}/draining')
    elif os.path.exists(f'{folder}/held'):
        free_at = None
        time.sleep(0.002)
    else:
        data = os.read(master, max(1, rate // 200) if rate else 65536)
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        if rate:
            free_at = (free_at or time.monotonic()) + len(data) / rate
            time.sleep(max(0, free_at - time.monotonic()))
