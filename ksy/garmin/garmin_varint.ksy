meta:
  id: garmin_varint
  title: Garmin variable-length unsigned integer
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
-webide-representation: '{value:dec}'
doc: |
  One to four little-endian bytes. The low bits of the first give the size and
  are not part of the value: `1` one byte, `10` two, `100` three, `000` four.
  The four-byte form is known from GPXSee alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Basic data types,
    VarInt
seq:
  - id: byte0
    type: u1
  - id: byte1
    type: u1
    if: byte0 % 2 == 0
  - id: byte2
    type: u1
    if: byte0 % 4 == 0
  - id: byte3
    type: u1
    if: byte0 % 8 == 0
instances:
  value:
    # Each byte is scaled by itself, so no step leaves a signed 32-bit integer.
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      byte0 % 2 != 0 ? (byte0.as<s4> / 2).as<s4> :
      byte0 % 4 != 0 ? (byte0.as<s4> / 4 + byte1.as<s4> * 0x40).as<s4> :
      (byte0.as<s4> / 8 + byte1.as<s4> * 0x20 + byte2.as<s4> * 0x2000 +
      (byte0 % 8 != 0 ? 0.as<s4> : (byte3.as<s4> * 0x200000).as<s4>)).as<s4>
