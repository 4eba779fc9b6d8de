meta:
  id: mapsforge_map
  title: Mapsforge binary map file, versions 3 to 5
  file-extension: map
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - mapsforge_header
    - mapsforge_index_entry
    - mapsforge_tile
  endian: be
  bit-endian: be
doc: |
  A header, then one sub-file for each zoom interval: an index and its tiles.
  Only the header is read at first; `sub_files[i].slots[n].tile` reads one tile.

  A sub-file's tiles are those of the Web Mercator grid at its base zoom z that
  the header's box touches. With n = 2^z and angles in degrees,

      x = floor((lon + 180) / 360 * n)
      y = floor((0.5 - ln((1 + sin(lat)) / (1 - sin(lat))) / (4 * pi)) * n)

  each clamped to 0 .. n - 1. The columns run from x(west) to x(east) and the
  rows from y(north) to y(south), inclusive. A tile's number is
  row * columns + column.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: File structure
seq:
  - id: magic
    contents: mapsforge binary OSM
  - id: len_header
    type: s4
    doc: Counts neither the magic nor itself.
  - id: header
    size: len_header
    type: mapsforge_header
instances:
  sub_files:
    pos: 0
    type: sub_file(header, _index.as<s4>)
    repeat: expr
    repeat-expr: header.num_intervals
types:
  sub_file:
    params:
      - id: header
        type: mapsforge_header
      - id: number
        type: s4
    instances:
      ofs_start:
        value: header.intervals[number].ofs_sub_file
      len_signature:
        value: 'header.has_signatures ? 16 : 0'
      signature:
        pos: ofs_start
        size: 16
        if: header.has_signatures
        doc: '`+++IndexStart+++`.'
      first_entry:
        # Rust computes in 32 bits unless both operands are cast to 64.
        pos: ofs_start.as<s8> + len_signature.as<s8>
        type: mapsforge_index_entry
      num_slots:
        value: ((first_entry.ofs_tile - len_signature.as<s8>).as<s8> / 5).as<s8>
        doc: Not stored, but the first tile starts where the index ends.
      slots:
        pos: ofs_start
        type: slot(header, number, _index.as<s8>, num_slots.as<s8>)
        repeat: expr
        repeat-expr: num_slots
        doc: |
          Reads nothing, but makes an object for each tile. For an index of
          millions, construct just the `slot` that is wanted.
  slot:
    params:
      - id: header
        type: mapsforge_header
      - id: interval_number
        type: s4
      - id: number
        type: s8
      - id: num_slots
        type: s8
    instances:
      # Not named as in `interval`: Rust would call one as if it were the other.
      ofs_start:
        value: header.intervals[interval_number].ofs_sub_file
      ofs_entry:
        # Rust computes in 32 bits unless both operands are cast to 64.
        value: >-
          (ofs_start.as<s8> + (number * 5 + (header.has_signatures ? 16 :
          0).as<s8>).as<s8>).as<s8>
      entry:
        pos: ofs_entry
        type: mapsforge_index_entry
      next_entry:
        pos: ofs_entry + 5
        type: mapsforge_index_entry
        if: number + 1 < num_slots
      len_tile:
        # Rust computes in 32 bits unless both operands are cast to 64.
        value: >-
          ((number + 1 < num_slots ? next_entry.ofs_tile :
          header.intervals[interval_number].len_sub_file.as<s8>) -
          entry.ofs_tile).as<s8>
      num_zoom_levels:
        value: >-
          header.intervals[interval_number].max_zoom.as<s4> -
          header.intervals[interval_number].min_zoom.as<s4> + 1
      tile:
        pos: ofs_start.as<s8> + entry.ofs_tile
        size: len_tile
        type: 'mapsforge_tile(header.has_signatures, num_zoom_levels.as<s4>, header.poi_tags, header.way_tags)'
        if: len_tile > 0
