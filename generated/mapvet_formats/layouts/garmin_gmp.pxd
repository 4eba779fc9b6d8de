# cython: language_level=3
# Generated from garmin_gmp.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 49
    MAX_SIZE = 61
    COMMON_OFFSET = 0x0
    COMMON_SIZE = 21
    UNKNOWN_SLOT_OFFSET = 0x15
    UNKNOWN_SLOT_SIZE = 4
    OFS_TRE_OFFSET = 0x19
    OFS_TRE_SIZE = 4
    OFS_RGN_OFFSET = 0x1D
    OFS_RGN_SIZE = 4
    OFS_LBL_OFFSET = 0x21
    OFS_LBL_SIZE = 4
    OFS_NET_OFFSET = 0x25
    OFS_NET_SIZE = 4
    OFS_NOD_OFFSET = 0x29
    OFS_NOD_SIZE = 4
    OFS_DEM_OFFSET = 0x2D
    OFS_DEM_SIZE = 4
    OFS_MAR_OFFSET = 0x31
    OFS_MAR_SIZE = 4
    OFS_OLD_MET_OFFSET = 0x35
    OFS_OLD_MET_SIZE = 4
    OFS_MET_OFFSET = 0x39
    OFS_MET_SIZE = 4
