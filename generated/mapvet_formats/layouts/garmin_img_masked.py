# Generated from garmin_img_masked.ksy by compile.mjs. Do not edit.

SIZE = 1
MASK_OFFSET = 0x0
MASK_SIZE = 1
