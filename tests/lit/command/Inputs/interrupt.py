"""Interrupts a command that it starts, while that command's workers run.

usage: interrupt.py OUTPUT COMMAND...
The command verifies one claim, and makes the file OUTPUT unless that is "-".
"""

import os
import pathlib
import signal
import subprocess
import sys
import time

SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
output, *command = sys.argv[1:]


def frozen_worker(process):
    """Stops the whole run at a moment when it has a worker, and gives that."""
    children = pathlib.Path(f"/proc/{process.pid}/task/{process.pid}/children")
    while process.poll() is None:
        # A lone child may be the one that reads how signals are handled.
        if len(children.read_text().split()) >= 2:
            os.killpg(process.pid, signal.SIGSTOP)
            return int(children.read_text().split()[0])
        time.sleep(0.001)
    return None


def run(number, to_group, handling):
    def prepare():
        for each in SIGNALS:
            signal.signal(each, handling)

    if output != "-":
        pathlib.Path(output).write_text("from an earlier run")
    process = subprocess.Popen(
        command, start_new_session=True, preexec_fn=prepare, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    worker = frozen_worker(process)
    if worker:
        os.kill(-process.pid if to_group else worker, number)
        os.killpg(process.pid, signal.SIGCONT)
    printed = process.communicate()[0]
    return process.returncode, printed


for number in SIGNALS:
    for to_group in (True, False):
        case = f"{number.name} to the {'group' if to_group else 'worker'}"
        # On a busy machine the claim may be proved before the signal is sent.
        for _ in range(5):
            status, printed = run(number, to_group, signal.SIG_DFL)
            if status != 0:
                break
        assert (status, printed) == (-number, ""), (case, status, printed)
        left = list(pathlib.Path().glob("*.out*"))
        assert not left, (case, left)
    status, printed = run(number, True, signal.SIG_IGN)
    assert status == 0 and "proved" in printed, (number.name, status, printed)
    assert output == "-" or b"earlier" not in pathlib.Path(output).read_bytes()
