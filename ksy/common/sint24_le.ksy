meta:
  id: sint24_le
  title: Signed 24-bit little-endian integer
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
-webide-representation: '{value:dec}'
doc: Three bytes of two's complement, least significant first.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Basic data types
seq:
  - id: low
    type: u2
  - id: high
    type: s1
instances:
  value:
    # Go and Rust compute in the operands' own types, so widen first.
    value: low.as<s4> + high.as<s4> * 0x10000
