"""Compiles and links every native module for Windows and macOS, on Linux.

Each system's own Python is not at hand, so the modules are built against this one's headers. They
show that the C++ is portable, and are not for release. Where Wine is installed, it runs the
core's self-check. Other arguments, such as -O1, go to the compiler.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from backend import zig_definitions

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "cross"
HEADERS = sysconfig.get_path("include")
TARGETS = ("x86_64-windows-gnu", "aarch64-windows-gnu", "x86_64-macos", "aarch64-macos")

# The part of each system's pyconfig.h that Python's headers read.
_PYCONFIG = """
#define SIZEOF_INT 4
#define SIZEOF_LONG __SIZEOF_LONG__
#define SIZEOF_LONG_LONG 8
#define SIZEOF_SIZE_T 8
#define SIZEOF_VOID_P 8
#define SIZEOF_WCHAR_T __SIZEOF_WCHAR_T__
#define HAVE_SSIZE_T 1
#define HAVE_ERRNO_H 1
#define HAVE_STDDEF_H 1
#include <stdio.h>
#include <sys/types.h>
#ifdef _WIN32
#define MS_WINDOWS
#define NT_THREADS
#define Py_ENABLE_SHARED 1
#define HAVE_DECLSPEC_DLL
#else
#define HAVE_PTHREAD_H 1
#endif
"""


def run(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{shlex.join(map(str, command))[:500]}\n{done.stdout}{done.stderr}")


def sources_by_module() -> dict[str, dict[str, list[str]]]:
    """Each module's sources with their flags, as CMake would compile them for this machine."""
    nanobind = subprocess.check_output([sys.executable, "-m", "nanobind", "--cmake_dir"], text=True)
    definitions = zig_definitions() | {
        "CMAKE_BUILD_TYPE": "Release",
        "CMAKE_EXPORT_COMPILE_COMMANDS": "ON",
        "DRAFTGAME_WERROR": "ON",
        "NB_HAS_MTLS_GNU2": "OFF",  # A flag that only Linux has.
        "Python_EXECUTABLE": sys.executable,
        "nanobind_DIR": nanobind.strip(),
    }
    flags = (f"-D{name}={value}" for name, value in definitions.items())
    run("cmake", "-S", ROOT, "-B", BUILD / "host", "-G", "Ninja", *flags)
    modules: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for entry in json.loads((BUILD / "host" / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        module = re.findall(r"([^/]+)\.dir/", entry["output"])[0]
        modules[module][entry["file"]] = words[2 : words.index("-o")]
    return modules


def python_for(zig: str, target: str) -> list[str | Path]:
    """Writes the target's Python headers, and gives what links a module to that Python."""
    headers = BUILD / target / "include"
    shutil.copytree(HEADERS, headers, dirs_exist_ok=True)
    (headers / "pyconfig.h").write_text(_PYCONFIG)
    if "macos" in target:
        return ["-undefined", "dynamic_lookup"]
    text = "".join(header.read_text() for header in headers.rglob("*.h"))
    exports, library = BUILD / target / "python.def", BUILD / target / "python.lib"
    exports.write_text("\n".join(["EXPORTS", *sorted(set(re.findall(r"\b_?Py\w+", text)))]))
    machine = "arm64" if target.startswith("aarch64") else "i386:x86-64"
    run(zig, "dlltool", "-m", machine, "-D", "python3.dll", "-d", exports, "-l", library)
    return [library]


def build(
    target: str, modules: dict[str, dict[str, list[str]]], more_flags: list[str], *, link: bool
) -> None:
    zig, folder = zig_definitions()["ZIG"], BUILD / target
    compiler, python = [zig, "c++", "-target", target], python_for(zig, target)

    def compiled(module: str) -> list[Path]:
        objects = []
        for source, flags in modules[module].items():
            objects.append(folder / f"{module}-{Path(source).stem}.o")
            own = (flag.replace(HEADERS, str(folder / "include")) for flag in flags)
            run(*compiler, *own, *more_flags, "-c", source, "-o", objects[-1])
        return objects

    (bindings,) = (compiled(module) for module in modules if module.startswith("nanobind"))
    for module, sources in modules.items():
        needs_x86 = any("-mavx2" in flags for flags in sources.values())
        if module.startswith("_") and (target.startswith("x86_64") or not needs_x86):
            file = folder / f"{module}{'.so' if 'macos' in target else '.pyd'}"
            objects = compiled(module)
            if link:
                run(*compiler, "-shared", *objects, *bindings, *python, "-o", file)
            print(f"{target}: {'built' if link else 'compiled'} {file.name}", flush=True)
    if link and target == "x86_64-windows-gnu" and shutil.which("wine"):
        for check in sorted(ROOT.glob("cpp/*/self_check.cpp")):
            program = folder / f"{check.parent.name}.exe"
            run(*compiler, "-std=c++20", "-O2", "-UNDEBUG", *more_flags, check, "-o", program)
            run("wine", program)
            print(f"{target}: the self-check of {check.parent.name} passed under Wine", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", action="append", choices=TARGETS)
    parser.add_argument("--no-link", action="store_true", help="spare building each C++ library")
    arguments, more_flags = parser.parse_known_args()
    os.environ.setdefault("WINEPREFIX", str(BUILD / "wine"))
    each = partial(
        build, modules=sources_by_module(), more_flags=more_flags, link=not arguments.no_link
    )
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(each, arguments.target or TARGETS))


if __name__ == "__main__":
    main()
