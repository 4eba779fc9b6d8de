# Generated from garmin_idx.ksy by compile.mjs. Do not edit.

MIN_SIZE = 4
MAX_SIZE = 52
LEN_HEADER_OFFSET = 0x0
LEN_HEADER_SIZE = 4
NAME_OFFSET = 0x4
NAME_SIZE = 22
CREATED_OFFSET = 0x1A
CREATED_SIZE = 7
