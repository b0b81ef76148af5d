"""scikit-build-core, with Zig's Clang from PyPI on a machine that has no compiler of its own."""

import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from functools import cache
from pathlib import Path

from scikit_build_core import build
from scikit_build_core.build import (  # noqa: F401 - they are hooks of this backend too
    build_sdist,
    get_requires_for_build_sdist,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

Settings = dict[str, list[str] | str]

# Without Ninja, CMake would look for make or Visual Studio.
ZIG_REQUIREMENTS = ["ziglang>=0.14,<0.18", "ninja>=1.11"]
_PROBE = "#include <bit>\n#include <span>\nint main() { return std::popcount(0U); }\n"


def get_requires_for_build_wheel(config_settings: Settings | None = None) -> list[str]:
    return build.get_requires_for_build_wheel(config_settings) + _compiler_requirements()


def get_requires_for_build_editable(config_settings: Settings | None = None) -> list[str]:
    return build.get_requires_for_build_editable(config_settings) + _compiler_requirements()


def build_wheel(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    return build.build_wheel(wheel_directory, _with_compiler(config_settings), metadata_directory)


def build_editable(
    wheel_directory: str,
    config_settings: Settings | None = None,
    metadata_directory: str | None = None,
) -> str:
    settings = _with_compiler(config_settings)
    return build.build_editable(wheel_directory, settings, metadata_directory)


def zig_definitions() -> dict[str, str]:
    """What tells CMake to build with Zig."""
    package = importlib.util.find_spec("ziglang")
    if package is None or package.origin is None:
        sys.exit(f"No C++20 compiler was found. Run: pip install {shlex.join(ZIG_REQUIREMENTS)}")
    zig = Path(package.origin).with_name("zig.exe" if sys.platform == "win32" else "zig")
    toolchain = Path(__file__).resolve().with_name("zig.cmake")
    return {"CMAKE_TOOLCHAIN_FILE": toolchain.as_posix(), "ZIG": zig.as_posix()}


@cache
def has_compiler() -> bool:
    """Whether the machine's own compiler builds and links C++20."""
    if "CXX" in os.environ:
        return True
    if sys.platform == "win32":  # CMake would take Visual Studio's, which lacks vector types.
        return False
    # Without its developer tools, a Mac's `c++` only opens a dialog that offers them.
    if sys.platform == "darwin" and not _succeeds("/usr/bin/xcode-select", "--print-path"):
        return False
    compiler = next(filter(None, map(shutil.which, ("c++", "g++", "clang++"))), None)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.cpp")
        source.write_text(_PROBE)
        return compiler is not None and _succeeds(
            compiler, "-std=c++20", str(source), "-o", str(source.with_suffix(""))
        )


def _succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def _compiler_requirements() -> list[str]:
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        sys.exit(
            "This Python has no header files, which the build needs. Install its development "
            "package, such as python3-dev, or use a Python from python.org or uv."
        )
    return [] if has_compiler() else ZIG_REQUIREMENTS


def _with_compiler(settings: Settings | None) -> Settings | None:
    if has_compiler():
        return settings
    os.environ["CMAKE_GENERATOR"] = "Ninja"
    definitions = {f"cmake.define.{name}": value for name, value in zig_definitions().items()}
    return {**definitions, "install.strip": "false", **(settings or {})}
