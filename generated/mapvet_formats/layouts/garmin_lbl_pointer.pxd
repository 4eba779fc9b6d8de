# cython: language_level=3
# Generated from garmin_lbl_pointer.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 3
    POINTER_OFFSET = 0x0
    POINTER_SIZE = 3
    POINTER_SHIFT = 0
    POINTER_MASK = 0x3FFFFF
    POINTER_BITS = 22
    FLAG_22_OFFSET = 0x0
    FLAG_22_SIZE = 3
    FLAG_22_SHIFT = 22
    FLAG_22_MASK = 0x400000
    FLAG_22_BYTE_OFFSET = 0x2
    FLAG_22_BYTE_SHIFT = 6
    FLAG_22_BYTE_MASK = 0x40
    FLAG_22_BITS = 1
    FLAG_23_OFFSET = 0x0
    FLAG_23_SIZE = 3
    FLAG_23_SHIFT = 23
    FLAG_23_MASK = 0x800000
    FLAG_23_BYTE_OFFSET = 0x2
    FLAG_23_BYTE_SHIFT = 7
    FLAG_23_BYTE_MASK = 0x80
    FLAG_23_BITS = 1
