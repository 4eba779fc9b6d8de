"""The inputs that each target has tried and the CPU time that this took, over all runs."""

import json

from tests.support import ROOT

WORK = ROOT / "build" / "fuzz"


def load(name):
    path = WORK / name / "totals.json"
    return json.loads(path.read_text()) if path.exists() else {"inputs": 0, "seconds": 0}


def save(name, inputs, seconds):
    unfinished = WORK / name / "totals.part"
    unfinished.write_text(json.dumps({"inputs": inputs, "seconds": seconds}))
    unfinished.replace(unfinished.with_suffix(".json"))


def table():
    rows = {x.parent.name: load(x.parent.name) for x in sorted(WORK.glob("*/totals.json"))}
    rows["all"] = {key: sum(row[key] for row in rows.values()) for key in ("inputs", "seconds")}
    lines = [f"{'Target':20}{'Inputs':>12}{'CPU seconds':>13}{'A second':>10}"]
    for name, row in rows.items():
        inputs, seconds = row["inputs"], row["seconds"]
        lines.append(f"{name:20}{inputs:12,}{seconds:13,.0f}{inputs / (seconds or 1):10,.0f}")
    return "\n".join(lines)
