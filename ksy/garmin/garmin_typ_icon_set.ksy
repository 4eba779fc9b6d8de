meta:
  id: garmin_typ_icon_set
  title: Extra point in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_bitmap
    - garmin_varint
  endian: le
  bit-endian: le
doc: |
  One icon, such as a brand's logo, at several sizes. Tried on mkgmap's files
  alone, which have no additional bitmaps.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Section 9
params:
  - id: is_variant
    type: bool
    doc: See `garmin_typ_bitmap`.
seq:
  - id: num_icons
    type: u1
  - id: icons
    type: icon(is_variant)
    repeat: expr
    repeat-expr: num_icons
types:
  icon:
    params:
      - id: is_variant
        type: bool
    seq:
      - id: two_byte_size
        type: u2
        if: has_two_byte_size
        doc: |
          mkgmap always writes `stated_size` in two bytes, and spoils the bits
          that mark it so unless the pixels fill whole bytes.
      - id: stated_size
        type: garmin_varint
        if: not has_two_byte_size
        doc: Bytes in the rest of the icon. mkgmap miscounts, so do not skip by it.
      - id: num_additional_bitmaps
        type: garmin_varint
      - id: width
        type: u1
      - id: height
        type: u1
      - id: bitmap
        type: garmin_typ_bitmap(width.as<s4>, height.as<s4>, is_variant)
      - id: additional_bitmaps
        type: garmin_typ_bitmap(width.as<s4>, height.as<s4>, is_variant)
        repeat: expr
        repeat-expr: num_additional_bitmaps.value
    instances:
      third_byte:
        pos: _io.pos + 2
        type: u1
      has_two_byte_size:
        value: third_byte == 1 and not is_variant
        doc: |
          1 after a size of two bytes says that no additional bitmap follows.
          After a size of one byte it is a width, which the variant reading finds.
