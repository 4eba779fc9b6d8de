# Generated from garmin_lbl_filler.ksy by compile.mjs. Do not edit.

MIN_SIZE = 0
ZEROS_OFFSET = 0x0
