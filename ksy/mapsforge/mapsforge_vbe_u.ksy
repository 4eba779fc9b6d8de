meta:
  id: mapsforge_vbe_u
  title: Mapsforge variable-length unsigned integer (VBE-U)
  license: CC0-1.0
  ks-version: '0.11'
  endian: be
  bit-endian: be
-webide-representation: '{value:dec}'
doc: |
  Unsigned LEB128: seven bits to a byte, least significant first, with the top
  bit set in every byte but the last. Readers hold the value in a signed 32-bit
  integer, so it has at most five bytes and is below 2^31.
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
      max: 7
    if: byte0 >= 0x80 and byte1 >= 0x80 and byte2 >= 0x80 and byte3 >= 0x80
instances:
  value:
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      (byte0.as<s4> % 0x80 + (byte0 < 0x80 ? 0.as<s4> :
      (byte1.as<s4> % 0x80 * 0x80 + (byte1 < 0x80 ? 0.as<s4> :
      (byte2.as<s4> % 0x80 * 0x4000 + (byte2 < 0x80 ? 0.as<s4> :
      (byte3.as<s4> % 0x80 * 0x200000 + (byte3 < 0x80 ? 0.as<s4> :
      (byte4.as<s4> * 0x10000000).as<s4>)).as<s4>)).as<s4>)).as<s4>)).as<s4>
  width:
    value: >-
      byte0 < 0x80 ? 1 : byte1 < 0x80 ? 2 : byte2 < 0x80 ? 3 :
      byte3 < 0x80 ? 4 : 5
    doc: The number of bytes stored.
