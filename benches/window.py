"""The real window on a display of its own, with no GPU: its start, its idle cost and a large scene.

    window.py TRAMMEL
"""

import mmap
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

MENGER: str = Path(__file__).with_name("sponge.scm").read_text()
WIDTH: int = 1280
HEIGHT: int = 800


def seconds_until(is_so: Callable[[], bool], started: float) -> float:
    while not is_so():
        assert time.perf_counter() - started < 60, "the window never showed it"
        time.sleep(0.02)
    return time.perf_counter() - started


def cpu_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().split()[13:15]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid: int) -> float:
    return int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def measure(folder: Path, display: str, screen: mmap.mmap) -> None:
    def row(y: int) -> list[bytes]:
        """Blue, green and red of each pixel. The pixels are at the end of the server's file."""
        start = len(screen) - 4 * WIDTH * (HEIGHT - y)
        return [screen[at : at + 3] for at in range(start, start + 4 * WIDTH, 4)]

    def is_drawn() -> bool:
        return len(set(row(15))) > 10

    def shows_the_solid() -> bool:
        return sum(blue > 100 and blue > 2 * red for blue, _, red in row(400)[700:]) > 100

    (folder / "cubes.scm").write_text(f"{MENGER} (show (sponge 81 4))")
    environment = os.environ | {"DISPLAY": display, "XDG_DATA_HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    for arguments in 3 * [[]] + 3 * [["cubes.scm"]]:
        seconds_until(lambda: not is_drawn(), time.perf_counter())
        started = time.perf_counter()
        window = subprocess.Popen([Path(sys.argv[1]).resolve(), *arguments], cwd=folder, env=environment)
        try:
            report = f"first frame after {seconds_until(is_drawn, started):.2f} s"
            if arguments:
                report += f", 160,000 cubes {seconds_until(shows_the_solid, time.perf_counter()):.2f} s later"
            time.sleep(5)
            before = cpu_seconds(window.pid)
            time.sleep(3)
            idle = cpu_seconds(window.pid) - before
            print(f"{report}, {peak_megabytes(window.pid):.0f} MB; then {idle:.2f} s of CPU in 3 s", flush=True)
        finally:
            window.kill()
            window.wait()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-noreset", "-fbdir", name]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                number = server.stdout.readline().strip()
                with open(Path(name) / "Xvfb_screen0", "rb") as file:
                    measure(Path(name), f":{number}", mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
            finally:
                server.terminate()
