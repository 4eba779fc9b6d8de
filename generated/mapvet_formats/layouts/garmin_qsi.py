# Generated from garmin_qsi.ksy by compile.mjs. Do not edit.

MIN_SIZE = 3
MAGIC_OFFSET = 0x0
MAGIC_SIZE = 3
MAGIC_CONTENTS = b"QSI"
