meta:
  id: garmin_common_header
  title: The 21 bytes that open most Garmin subfiles
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_timestamp
  endian: le
  bit-endian: le
-webide-representation: '{kind}, {len_header:dec} bytes'
doc: |
  The fields of each kind of subfile follow directly. Kinds grew by adding
  fields at the end, so a field exists only if `len_header` reaches it.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Common basic
    structure
seq:
  - id: len_header
    type: u2
    doc: Of the whole header, these 21 bytes included.
  - id: magic
    contents: 'GARMIN '
  - id: kind
    size: 3
    type: str
    encoding: ASCII
    doc: The subfile's extension, such as `TRE`.
  - size: 1
    doc: 1, 2 or 3.
  - id: lock_flags
    type: u1
    doc: 0x80 in a locked map, else 0.
  - id: created
    type: garmin_timestamp
instances:
  is_locked:
    value: lock_flags != 0
