meta:
  id: mapsforge_vbe_s
  title: Mapsforge variable-length signed integer (VBE-S)
  license: CC0-1.0
  ks-version: '0.11'
  endian: be
  bit-endian: be
-webide-representation: '{value:dec}'
doc: |
  Sign and magnitude: neither signed LEB128 nor zigzag. The magnitude is stored
  as in `mapsforge_vbe_u`, except that the last byte has six bits of it and the
  sign in 0x40. It is below 2^31, and minus zero is zero.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: General remarks
seq:
  - id: byte0
    type: u1
  - id: byte1
    type: u1
    if: byte0 >= 0x80
  - id: byte2
    type: u1
    if: byte0 >= 0x80 and byte1 >= 0x80
  - id: byte3
    type: u1
    if: byte0 >= 0x80 and byte1 >= 0x80 and byte2 >= 0x80
  - id: byte4
    type: u1
    valid:
      # C# cannot build an `expr` for a field that may be absent.
      any-of:
        [0, 1, 2, 3, 4, 5, 6, 7, 0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x46, 0x47]
    if: byte0 >= 0x80 and byte1 >= 0x80 and byte2 >= 0x80 and byte3 >= 0x80
instances:
  last_byte:
    value: >-
      byte0 < 0x80 ? byte0.as<s4> : byte1 < 0x80 ? byte1.as<s4> :
      byte2 < 0x80 ? byte2.as<s4> : byte3 < 0x80 ? byte3.as<s4> : byte4.as<s4>
  magnitude:
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      byte0 < 0x80 ? (byte0.as<s4> % 0x40).as<s4> :
      (byte0.as<s4> % 0x80 +
      (byte1 < 0x80 ? (byte1.as<s4> % 0x40 * 0x80).as<s4> :
      (byte1.as<s4> % 0x80 * 0x80 +
      (byte2 < 0x80 ? (byte2.as<s4> % 0x40 * 0x4000).as<s4> :
      (byte2.as<s4> % 0x80 * 0x4000 +
      (byte3 < 0x80 ? (byte3.as<s4> % 0x40 * 0x200000).as<s4> :
      (byte3.as<s4> % 0x80 * 0x200000 +
      byte4.as<s4> % 0x40 * 0x10000000).as<s4>)).as<s4>)).as<s4>)).as<s4>
  value:
    value: 'last_byte < 0x40 ? magnitude : (0 - magnitude).as<s4>'
