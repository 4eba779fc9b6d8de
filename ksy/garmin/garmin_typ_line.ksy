meta:
  id: garmin_typ_line
  title: Line style in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_colors
    - garmin_typ_font
    - garmin_typ_labels
  endian: le
  bit-endian: le
doc: Either a plain line with an optional border, or a pattern 32 pixels long.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Section 2
params:
  - id: is_variant
    type: bool
    doc: True drops the night color of scheme 7. See `garmin_typ_polygon`.
seq:
  - id: scheme
    type: b3
  - id: num_rows
    type: b5
    doc: Of the pattern. 0 for a plain line.
  - id: has_labels
    type: b1
  - id: is_upright
    type: b1
    doc: The pattern does not turn to follow the line's direction.
  - id: has_font
    type: b1
  - id: other_flags
    type: b5
  - id: colors
    type: garmin_typ_colors(stored_scheme.as<s4>)
  - id: line_width
    type: u1
    if: num_rows == 0
  - id: total_width
    type: u1
    if: num_rows == 0 and scheme < 6
    doc: The line and both borders.
  - id: pattern
    size: num_rows.as<s4> * 4
    if: num_rows != 0
    doc: One bit a pixel, from the low bit of each byte.
  - id: labels
    type: garmin_typ_labels
    if: has_labels
  - id: font
    type: garmin_typ_font
    if: has_font
instances:
  pattern_width:
    value: 32
    doc: In pixels, as for a polygon.
  stored_scheme:
    # Go and Rust need both arms of `?:` in one type.
    value: 'is_variant and scheme == 7 ? 6.as<s4> : scheme.as<s4>'
