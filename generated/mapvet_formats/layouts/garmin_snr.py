# Generated from garmin_snr.ksy by compile.mjs. Do not edit.

MIN_SIZE = 0
