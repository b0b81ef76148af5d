"""Fuzzes parsers with atheris: `run.py SECONDS [TARGET...]`. Finds are left in build/fuzz.

Any outcome but a result or an `InputError`, within 512 MB and a few seconds, is a fault. Keep each
as a test of its parser.
"""

import subprocess
import sys
from functools import partial
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "build" / "fuzz"
CAPS = ["-rss_limit_mb=512", "-timeout=10", "-max_len=8192", "-verbosity=0", "-print_final_stats=1"]


def fuzz(seconds, name):
    import atheris

    with atheris.instrument_imports(include=["draftgame"]):
        from targets import TARGETS, survives
    corpus = FOLDER / "corpus" / name
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(TARGETS[name][1]):
        (corpus / f"seed-{number}").write_bytes(seed)
    flags = [*CAPS, f"-max_total_time={seconds}", f"-artifact_prefix={FOLDER / name}-"]
    atheris.Setup([sys.argv[0], *flags, str(corpus)], partial(survives, name))
    atheris.Fuzz()


def fuzz_each(seconds, *names):
    from targets import TARGETS

    command = [sys.executable, __file__, "--one", seconds]
    failed = [name for name in names or TARGETS if subprocess.run([*command, name]).returncode]
    sys.exit(f"faults in: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    fuzz(*sys.argv[2:]) if sys.argv[1] == "--one" else fuzz_each(*sys.argv[1:])
