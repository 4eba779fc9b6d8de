# Generated from garmin_s16.ksy by compile.mjs. Do not edit.

MIN_SIZE = 0
