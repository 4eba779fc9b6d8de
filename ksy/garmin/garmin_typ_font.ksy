meta:
  id: garmin_typ_font
  title: Font of a style in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_color
  endian: le
  bit-endian: le
doc: How the name of a map object with this style is written.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Font
seq:
  - id: style_code
    type: b3
  - id: has_day_color
    type: b1
  - id: has_night_color
    type: b1
  - id: other_flags
    type: b3
  - id: day_color
    type: garmin_typ_color
    if: has_day_color
  - id: night_color
    type: garmin_typ_color
    if: has_night_color
instances:
  style:
    value: style_code
    enum: font_style
enums:
  font_style:
    0: standard
    1: hidden
    2: small
    3: normal
    4: large
