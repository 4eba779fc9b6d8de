meta:
  id: garmin_mdx
  title: Garmin tile index (MDX)
  file-extension: mdx
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  Takes desktop programs from a map id in the search index to the product and
  tile that have it. The overview map is not listed.

  Tried on files from cGPSmapper, MapTk and mkgmap.
doc-ref: No published description. The layout is that of files written by mkgmap r4905.
seq:
  - id: magic
    contents: Midx
  - id: version
    type: u2
    doc: 100.
  - id: len_entry
    type: u4
    doc: 12.
  - id: num_entries
    type: u4
instances:
  entries:
    pos: 14
    # The cast stops the compiler taking this for the whole table's size.
    size: len_entry.as<s8>
    type: entry
    repeat: expr
    repeat-expr: num_entries
types:
  entry:
    seq:
      - id: map_id
        type: u4
        doc: As in the tile's TRE header.
      - id: product_id
        type: u2
      - id: family_id
        type: u2
      - id: number
        type: u4
        doc: The tile's file name, read as a decimal number.
