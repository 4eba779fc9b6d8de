# cython: language_level=3
# Generated from garmin_s16.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 0
