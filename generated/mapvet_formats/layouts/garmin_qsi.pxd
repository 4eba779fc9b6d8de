# cython: language_level=3
# Generated from garmin_qsi.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 3
    MAGIC_OFFSET = 0x0
    MAGIC_SIZE = 3
cdef extern from *:
    const char* MAGIC_CONTENTS '"QSI"'
