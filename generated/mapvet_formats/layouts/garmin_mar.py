# Generated from garmin_mar.ksy by compile.mjs. Do not edit.

SIZE = 21
COMMON_OFFSET = 0x0
COMMON_SIZE = 21
