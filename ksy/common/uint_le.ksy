meta:
  id: uint_le
  title: Unsigned little-endian integer of a width known at run time
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
-webide-representation: '{value:dec}'
doc: |
  Garmin formats size many fields by the number of records that they must count.
  A width of 0 reads nothing and gives 0.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    OffsetLength function
params:
  - id: width
    type: s4
    doc: Bytes, 0 to 4.
seq:
  - id: byte0
    type: u1
    if: width > 0
  - id: byte1
    type: u1
    if: width > 1
  - id: byte2
    type: u1
    if: width > 2
  - id: byte3
    type: u1
    if: width > 3
instances:
  value:
    # Multiplied, not shifted: JavaScript's shifts are signed 32-bit.
    # Go and Rust need both arms of `?:` in one type. Rust computes in 32 bits
    # unless both operands are cast to 64.
    value: >-
      (((width > 0 ? byte0.as<s4> : 0) +
      (width > 1 ? (byte1.as<s4> * 0x100).as<s4> : 0) +
      (width > 2 ? (byte2.as<s4> * 0x10000).as<s4> : 0)).as<s8> +
      (width > 3 ? (byte3.as<s8> * 0x1000000.as<s8>).as<s8> : 0.as<s8>)).as<s8>
