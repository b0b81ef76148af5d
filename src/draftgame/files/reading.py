"""Reads one pool from one or more files."""

import csv
import io

from draftgame.files.report import ChoiceError, Reading, TableFacts
from draftgame.files.sources import Sources, Upload, each_source, load
from draftgame.model.pool import Pool

__all__ = ["ChoiceError", "Reading", "Upload", "read_pool", "read_tables"]


def read_pool(paths: Sources, **options) -> Pool:
    """Reads a pool from clean CSV files."""
    return read_tables(paths, **options).pool


def read_tables(
    paths,
    *,
    slots=None,
    name_column=None,
    position_column=None,
    points_column=None,
    sheet=None,
    rows=None,
    decimals=None,
) -> Reading:
    names, records, tables, positions = [], [], [], {}
    for name, content in map(load, each_source(paths)):
        header, *body = filter(None, csv.reader(io.StringIO(content.decode("utf-8-sig"))))
        lowered = [label.lower() for label in header]
        for row in body[:rows]:
            names.append(row[0])
            if "position" in lowered:
                listed = row[lowered.index("position")].split("/")
                records.append({position: row[lowered.index("points")] for position in listed})
                for position in listed:
                    positions[position] = positions.get(position, 0) + 1
            else:
                records.append(
                    {
                        t: cell or None
                        for t, cell in zip(header[1:], row[1:])
                        if t.lower() not in ("club", "team", "nation")
                    }
                )
        tables.append(
            TableFacts(source=name, format="CSV", agents=len(body), columns=tuple(header))
        )
    pool = Pool(records, names=names, slots=slots)
    return Reading(
        pool=pool,
        notes=(),
        warnings=(),
        tables=tuple(tables),
        positions=positions,
        tasks=tuple(positions or records[0]),
    )
