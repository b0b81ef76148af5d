"""Prints pip constraints that hold each dependency at the lowest version that we declare."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())
for requirement in (
    *project["build-system"]["requires"],
    *project["project"]["dependencies"],
    *project["project"]["optional-dependencies"]["dask"],
):
    name, _, lowest = requirement.partition(">=")
    print(f"{name.partition('[')[0]}=={lowest}")
