meta:
  id: garmin_typ_polygon
  title: Polygon style in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_colors
    - garmin_typ_font
    - garmin_typ_labels
  endian: le
  bit-endian: le
doc: A plain color, or a pattern of 32 by 32 pixels.
doc-ref: Herbert Oppmann, Garmin Image (IMG) Subfiles File Format, TYP Section 3
seq:
  - id: scheme
    type: b3
  - id: has_pattern
    type: b1
  - id: has_labels
    type: b1
  - id: has_font
    type: b1
  - id: other_flags
    type: b2
  - id: colors
    type: garmin_typ_colors(scheme.as<s4>)
  - id: pattern
    size: 128
    if: has_pattern
    doc: One bit a pixel, from the low bit of each byte.
  - id: labels
    type: garmin_typ_labels
    if: has_labels
  - id: font
    type: garmin_typ_font
    if: has_font
