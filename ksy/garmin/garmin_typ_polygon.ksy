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
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Section 3
params:
  - id: is_variant
    type: bool
    doc: |
      True reads what two writers get wrong: MapTk 4.4 may flag a pattern and
      store none, and mkgmap flags a night color and stores none for a plain
      color followed by `none`. Take it only if the style then ends where the
      next one starts, and otherwise does not.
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
    type: garmin_typ_colors(stored_scheme.as<s4>)
  - id: pattern
    size: 128
    if: has_pattern and not is_variant
    doc: One bit a pixel, from the low bit of each byte.
  - id: labels
    type: garmin_typ_labels
    if: has_labels
  - id: font
    type: garmin_typ_font
    if: has_font
instances:
  stored_scheme:
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      is_variant and scheme == 7 and not has_pattern ? 6.as<s4> : scheme.as<s4>
