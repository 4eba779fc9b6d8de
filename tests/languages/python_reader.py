"""What the programs in docs/examples/readers do, with the Python parsers."""

from importlib import import_module
from io import BytesIO
from itertools import pairwise

from kaitaistruct import KaitaiStream

from tests.specs.sources import SPECS

_GMP_MEMBERS = ("TRE", "RGN", "LBL", "NET", "NOD", "DEM")


def spec_of(part_name):
    kind = part_name.rpartition(".")[2].lower()
    return "mapsforge_map" if kind == "map" else f"garmin_{kind}"


def parser_of(spec):
    return getattr(import_module(f"mapvet_formats.{spec}"), spec.title().replace("_", ""))


def stream(data, start=0):
    opened = KaitaiStream(BytesIO(data))
    opened.seek(start)
    return opened


def _parts(name, data):
    if name.endswith("IMG"):
        data = data.translate(bytes(byte ^ data[0] for byte in range(256)))
        img = parser_of("garmin_img")(stream(data))
        subfiles = {}
        for entry in img.entries:
            if entry.in_use and entry.name[0] > 0x20:
                subfiles.setdefault(entry.name + b"." + entry.extension, []).append(entry)
        for subfile, entries in subfiles.items():
            blocks = [block for entry in entries for block in entry.blocks if block != 0xFFFF]
            joined = b"".join(data[n * img.len_block : (n + 1) * img.len_block] for n in blocks)
            yield from _parts(subfile.decode("ascii"), joined[: entries[0].len_subfile])
    elif name.endswith("GMP"):
        gmp = parser_of("garmin_gmp")(stream(data))
        for kind in _GMP_MEMBERS:
            if start := getattr(gmp, f"ofs_{kind.lower()}"):
                yield f"{name}.{kind}", stream(data, start)
    yield name, stream(data)


def _objects(tre, rgn):
    levels = tre.subdivisions.levels if tre.subdivisions else []
    for it, following in pairwise([*(it for level in levels for it in level.entries), None]):
        if data := rgn.objects[it.ofs_objects : following and following.ofs_objects]:
            kinds = (it.has_points, it.has_indexed_points, it.has_lines, it.has_polygons)
            yield rgn.SubdivisionData(*kinds, it.has_road_references, stream(data))


def read(path):
    found = {
        name: parser_of(spec_of(name))(part)
        for name, part in _parts(path.suffix[1:].upper(), path.read_bytes())
        if spec_of(name) in SPECS and part.size()
    }
    for name in [name for name in found if name.endswith(".RGN")]:
        if tre := found.get(name.removesuffix("RGN") + "TRE"):
            found[f"{name}.objects"] = list(_objects(tre, found[name]))
    return found
