meta:
  id: garmin_typ_colors
  title: Day and night colors of a line or polygon in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_color
  endian: le
  bit-endian: le
doc: |
  The foreground is a plain line or area, or the 1 bits of a pattern. The
  background is a line's border, or the 0 bits; where it is absent, it is
  transparent.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Section 2
params:
  - id: scheme
    type: s4
    doc: |
      Bit 0 adds night colors, bit 1 drops the day background and bit 2 the
      night background. Schemes 2 and 4 are in no sample, and some readers
      refuse them.
seq:
  - id: day_foreground
    type: garmin_typ_color
  - id: day_background
    type: garmin_typ_color
    if: scheme % 4 < 2
  - id: night_foreground
    type: garmin_typ_color
    if: scheme % 2 == 1
  - id: night_background
    type: garmin_typ_color
    if: scheme == 1 or scheme == 3
