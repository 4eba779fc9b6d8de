# cython: language_level=3
# Generated from garmin_lbl_filler.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 0
    ZEROS_OFFSET = 0x0
