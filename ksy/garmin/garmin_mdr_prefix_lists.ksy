meta:
  id: garmin_mdr_prefix_lists
  title: Name prefixes of a Garmin search index (MDR17)
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  Lists of the first letters of names, each entry with the first record whose
  name starts so. mkgmap writes up to four: streets (MDR7), cities (MDR5),
  streets by country (MDR22) and POIs (MDR11). A list has no tag, and is left
  out where its table is empty.
doc-ref:
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    OpenStreetMap wiki, MDR Subfile Format: MDR17
seq:
  - id: lists
    type: prefix_list
    repeat: eos
types:
  prefix_list:
    seq:
      - id: head
        type: list_head
      - id: entries
        type: entry(head.len_prefix.as<s4>, head.len_first_record.as<s4>)
        repeat: expr
        repeat-expr: head.num_entries
        if: head.is_known
      - size: head.len_entries
        if: not head.is_known
        doc: Garmin's own indexes also put several lists under one head.
  list_head:
    seq:
      - id: length_low
        type: u1
        doc: If its lowest set bit is bit n, then n more bytes of length follow.
      - id: length_high
        type: uint_le(len_length_high.as<s4>)
      - id: shape
        type: u1
        doc: (prefix length + 1) squared, plus 10 * (width of the record number - 1).
      - id: last_prefix_position
        type: u1
    instances:
      len_length_high:
        value: 'length_low % 2 != 0 ? 0 : length_low % 4 != 0 ? 1 : length_low % 8 != 0 ? 2 : 3'
      length_scale:
        value: >-
          (len_length_high == 0 ? 2 : len_length_high == 1 ? 4 :
          len_length_high == 2 ? 8 : 16).as<s8>
      len_entries:
        # Go does not mix integer types.
        value: >-
          ((length_low.as<s8> + length_high.value * 0x100) / length_scale -
          2).as<s8>
        doc: The stored length includes the two bytes after it.
      len_prefix:
        # Go does not mix integer types.
        value: (last_prefix_position.as<s4> + 1).as<s4>
      width_code:
        value: shape.as<s4> - (len_prefix + 1) * (len_prefix + 1)
      len_first_record:
        value: (width_code / 10 + 1).as<s4>
      is_known:
        value: >-
          (len_prefix == 2 or len_prefix == 4) and
          (width_code == 0 or width_code == 10 or width_code == 20 or width_code == 30)
      num_entries:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          is_known ? (len_entries / (len_prefix +
          len_first_record).as<s8>).as<s8> : 0
  entry:
    params:
      - id: len_prefix
        type: s4
      - id: len_first_record
        type: s4
    seq:
      - id: prefix
        size: len_prefix
        doc: In the index's code page, filled up with NULs.
      - id: first_record
        type: uint_le(len_first_record.as<s4>)
