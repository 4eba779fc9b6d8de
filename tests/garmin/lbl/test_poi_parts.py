"""The kernel finds a point's parts as the generated parsers do, in any bytes."""

import random

from mapvet.core.run import load_kernel
from mapvet.garmin.lbl.read import KERNEL
from mapvet.garmin.lbl.read_records import poi_details, poi_name
from tests.support import require


def test_engines_agree():
    kernel = load_kernel(KERNEL)
    require(kernel, "the compiled kernels")
    rng, seen, num_cut_short = random.Random(1), set(), 0
    for _ in range(5000):
        data = rng.randbytes(rng.randrange(40))
        start = rng.randrange(len(data) + 3)
        layout = rng.randrange(0x40), rng.choices([0, 0xFF, 0x100, 0xFFFF, 0x10000], k=4)
        assert kernel.poi_name(data, start) == poi_name(data, start)
        found = poi_details(data, start, *layout)
        # By their text, since the order of the keys shows in GeoJSON.
        assert repr(kernel.poi_details(data, start, *layout)) == repr(found), (data, start, layout)
        seen.update(found or ())
        num_cut_short += found is None
    exits = {"exit_description", "overnight_parking", "highway", "facility"}
    assert seen == {"house_number", "street", "city", "postcode", "phone", *exits}
    assert num_cut_short
