# Generated from sint24_le.ksy by compile.mjs. Do not edit.

SIZE = 3
LOW_OFFSET = 0x0
LOW_SIZE = 2
HIGH_OFFSET = 0x2
HIGH_SIZE = 1
