meta:
  id: garmin_typ_point
  title: Point style in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_bitmap
    - garmin_typ_font
    - garmin_typ_labels
  endian: le
  bit-endian: le
doc: An icon, with a second one for the night if need be.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Section 1
params:
  - id: is_variant
    type: bool
    doc: See `garmin_typ_bitmap`.
seq:
  - id: has_night_pixels
    type: b1
    doc: |
      Set in every sample. If it is clear, QMapShack and GPXSee take the night
      bitmap for a palette that colors the day's pixels.
  - id: has_night
    type: b1
  - id: has_labels
    type: b1
  - id: has_font
    type: b1
  - id: other_flags
    type: b4
  - id: width
    type: u1
  - id: height
    type: u1
  - id: day
    type: garmin_typ_bitmap(width.as<s4>, height.as<s4>, is_variant)
  - id: night
    type: garmin_typ_bitmap(width.as<s4>, night_height.as<s4>, is_variant)
    if: has_night
  - id: labels
    type: garmin_typ_labels
    if: has_labels
  - id: font
    type: garmin_typ_font
    if: has_font
instances:
  night_height:
    value: 'has_night_pixels ? height.as<s4> : 0'
