import pytest

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.triage import Triage
from mapvet.maps.non_maps import FILE_EMPTY


def examine_all(damaged, with_kernel):
    log, triage, reads = Log("x"), Triage(units=2), []

    for unit, is_damaged in enumerate(damaged):

        def rules(scratch, unit=unit, is_damaged=is_damaged):
            reads.append(unit)
            if is_damaged:
                scratch.add(FILE_EMPTY, "damaged", offset=unit)

        if is_damaged or not with_kernel:
            triage.examine(log, 10, rules, suspect=with_kernel)
    triage.conclude(log)
    return log, reads


@pytest.mark.parametrize("with_kernel", [True, False])
def test_units_past_the_allowance_are_only_counted(with_kernel):
    log, reads = examine_all([True, False, True, True, False, True], with_kernel)
    assert [(f.code, f.offset, f.actual) for f in log.findings] == [
        ("FILE_EMPTY", 0, None),
        ("FILE_EMPTY", 2, None),
        ("DAMAGE_WIDESPREAD", None, 2),
    ]
    assert reads == ([0, 2] if with_kernel else list(range(6)))


def test_findings_are_capped_with_the_full_count_kept():
    whole, part = Log("x"), Log("x")
    for _ in range(80):
        part.add(FILE_EMPTY, "damaged")
    whole.absorb(part)
    whole.absorb(part)
    assert (len(whole.findings), whole.counts["FILE_EMPTY"]) == (limits.FINDINGS_PER_CODE, 160)
