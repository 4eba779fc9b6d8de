meta:
  id: mapsforge_index_entry
  title: Mapsforge tile index entry
  license: CC0-1.0
  ks-version: '0.11'
  endian: be
  bit-endian: be
doc: |
  Where a tile starts. It ends where the next one starts, or the last one with
  its sub-file. A tile of no bytes is empty.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: Tile index entry
seq:
  - id: is_water
    type: b1
    doc: The tile lies in the open sea. It may still hold data.
  - id: ofs_tile_high
    type: b7
  - id: ofs_tile_low
    type: u4
instances:
  ofs_tile:
    # JavaScript has no bit fields or shifts of more than 32 bits.
    # Rust computes in 32 bits unless both operands are cast to 64.
    value: >-
      ((ofs_tile_high.as<s8> *
      (0x10000.as<s8> * 0x10000.as<s8>).as<s8>).as<s8> +
      ofs_tile_low.as<s8>).as<s8>
    doc: 39 bits, counted from the start of the sub-file.
