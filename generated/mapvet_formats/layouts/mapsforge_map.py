# Generated from mapsforge_map.ksy by compile.mjs. Do not edit.

MIN_SIZE = 24
MAGIC_OFFSET = 0x0
MAGIC_SIZE = 20
MAGIC_CONTENTS = b"mapsforge binary OSM"
LEN_HEADER_OFFSET = 0x14
LEN_HEADER_SIZE = 4
HEADER_OFFSET = 0x18
