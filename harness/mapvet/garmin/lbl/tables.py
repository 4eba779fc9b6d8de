"""LBL's tables of fixed-size records."""

from typing import TYPE_CHECKING

from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.links import ObjectCounts
from mapvet.garmin.lbl.labels import KERNEL
from mapvet.garmin.lbl.records import TABLES, Label
from mapvet.garmin.lbl.references import Targets

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl

_WITH_POINTS = ("cities", "poi_index", "highway_data")


def name_pointers(lbl: "Lbl", name: str) -> set[int]:
    """The labels of a table whose records have names. Raises BadMapError if it is misplaced."""
    data, size = lbl.read(name), lbl.sections[name].len_record
    if kernel := lbl.run.kernel(KERNEL):
        return set(kernel.name_pointers(list(TABLES).index(name), data, size))
    labels = (fields.get("name") for fields in TABLES[name].read_all(data, size))
    return {label.pointer for label in labels if isinstance(label, Label)}


def check_tables(lbl: "Lbl", targets: Targets, ledger: Ledger) -> None:
    for name, data in lbl.tables.items():
        section = lbl.sections[name]
        num_sound = section.num_records - _check_table(lbl, name, targets, ledger.log)
        len_known = min(section.len_record, TABLES[name].len_known)
        ledger.bytes.claim(section.offset, len(data), decoded=num_sound * len_known)


def check_points(lbl: "Lbl", objects: ObjectCounts, log: Log) -> None:
    for name in _WITH_POINTS:
        if name in lbl.tables:
            _check_table(lbl, name, Targets(None, None, {}, objects), log)


def _check_table(lbl: "Lbl", name: str, targets: Targets, log: Log) -> int:
    """Returns the number of faulty records."""
    table, data, section = TABLES[name], lbl.tables[name], lbl.sections[name]
    size = section.len_record
    if kernel := lbl.run.kernel(KERNEL):
        counts = [targets.counts.get(other) for other in TABLES]
        num_faulty, first = kernel.scan_table(list(TABLES).index(name), data, size, targets, counts)
    else:
        records = enumerate(table.read_all(data, size))
        faulty = [index for index, fields in records if targets.first_fault(fields)]
        num_faulty, first = len(faulty), min(faulty, default=0)
    if num_faulty:
        fault = targets.first_fault(table.read(data[first * size : (first + 1) * size]))
        assert fault
        subject = f"{table.noun} {first + 1:,} in {section.field.label}"
        fault.report(log, subject, section.offset + first * size, num_faulty)
    return int(num_faulty)
