meta:
  id: garmin_huffman_table
  title: Garmin Huffman table
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_varint
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  The codes with which Garmin's newer maps compress shapes, labels and the names
  of an index. RGN5 is a row of these tables, and MDR16 is one.

  A coded stream is read from the top bit of each byte down. Its next
  `quick_bits` bits choose one of the `quick_entries`. Unless that is a hit, its
  next `longest_code` bits, filled with zeros at the end of the data, belong to
  the last group whose `first_code` is not above them. See "Huffman tables" in
  docs/decoding.md.

  Tried on one table of 32-bit symbols from a raster map by Garmin. The form
  without `symbols` is known from GPXSee alone.
doc-ref: No published description. From Garmin's bytes, and the behaviour of GPXSee and mkgmap.
seq:
  - id: len_body
    type: garmin_varint
  - id: body
    size: len_body.value
    type: table_body
types:
  table_body:
    seq:
      - id: quick_bits
        type: b4
      - id: has_symbols
        type: b1
      - id: high_bits
        type: b3
        doc: Meaning unknown; 0 wherever seen.
      - id: longest_code
        type: u1
        doc: In bits, 1 to 32.
      - id: num_groups
        type: u1
      - id: symbol_bits
        type: u1
        doc: 1 to 32. Text has 8, and geometry 32.
      - id: num_symbols
        type: garmin_varint
      - id: groups
        type: code_group(len_code, len_index)
        repeat: expr
        repeat-expr: num_groups
        doc: The codes of more than `quick_bits` bits, by rising `first_code`.
      - id: quick_entries
        type: quick_entry(len_symbol)
        repeat: expr
        repeat-expr: num_quick_entries
        doc: With `quick_bits` of 0, the only entry is not used.
      - id: symbols
        size: len_symbols
        doc: Of `symbol_bits` each, packed from the low bit up.
    instances:
      widest:
        value: 32
        doc: The most bits in a code or a symbol.
      len_code:
        value: ((longest_code.as<s4> + 7) / 8).as<s4>
      len_symbol:
        value: ((symbol_bits.as<s4> + 7) / 8).as<s4>
      len_index:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          (num_symbols.byte0 % 2 != 0 ? 1 : num_symbols.byte0 % 4 != 0 ? 2 :
          num_symbols.byte0 % 8 != 0 ? 3 : 4).as<s4>
        doc: As many bytes as `num_symbols` takes.
      num_quick_entries:
        value: (1 << quick_bits.as<s4>).as<s4>
      len_symbols:
        value: >-
          has_symbols ?
          ((num_symbols.value.as<s8> * symbol_bits.as<s8> + 7) / 8).as<s8> : 0.as<s8>
  code_group:
    doc: Consecutive codes of one length, which stand for consecutive `symbols`.
    params:
      - id: len_code
        type: s4
      - id: len_index
        type: s4
    seq:
      - id: first_code
        type: uint_le(len_code)
        doc: Shifted up to `longest_code` bits.
      - id: code_bits
        type: u1
      - id: first_symbol
        type: uint_le(len_index)
        doc: An index into `symbols`, or without `has_symbols` the group's only symbol.
  quick_entry:
    params:
      - id: len_symbol
        type: s4
    seq:
      - id: is_hit
        type: b1
      - id: code_bits
        type: b7
        doc: Unless it is a hit, the lowest group that can apply.
      - id: symbol
        type: uint_le(len_symbol)
        doc: Unless it is a hit, the highest group that can apply.
