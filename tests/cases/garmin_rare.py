from functools import partial

from tests.builders.garmin import container, patched, u
from tests.builders.garmin_rare import idx, mar, md2, met, qsi, trf
from tests.cases import case

CASES = {
    "subfile_content_unknown--md2.md2": md2,
    "subfile_content_unknown--trf.trf": trf,
    "subfile_content_unknown--idx.idx": idx,
    "subfile_content_unknown--qsi.qsi": qsi,
    "subfile_content_unknown--mar.mar": mar,
} | {f"subfile_content_unknown--met_{size}.met": partial(met, size) for size in (288, 304, 370)}


@case(".img")
def subfile_content_unknown__s16_and_snr():
    return container({"00000001.S16": b"sixteen", "00000001.SNR": b"sonar"})


@case(".met")
def subfile_content_unknown__met_with_a_shorter_header_than_any_known():
    return met(100)


@case(".trf")
def subfile_content_unknown__trf_with_odd_records_and_overlapping_sections():
    return patched(patched(trf(), 0x35, u(0, 2)), 0x1B, u(10, 4))


@case(".met")
def section_out_of_bounds__met():
    return met()[:-1]


@case(".trf")
def section_out_of_bounds__trf():
    return patched(trf(), 0x41, u(15, 4))


@case(".md2")
def section_out_of_bounds__md2():
    return md2()[:-1]


@case(".md2")
def section_overlap__md2_header():
    return patched(md2(), 0x27, u(200, 4))


@case(".md2")
def subfile_header_truncated__md2():
    return md2()[:60]


@case(".idx")
def subfile_header_truncated__idx():
    return idx()[:51]


@case(".mar")
def subfile_header_truncated__mar():
    return mar()[:39]
