meta:
  id: garmin_net_road
  title: One road of a Garmin NET
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  Names, the polylines that draw the road at each level, address data, and a
  link to the routing data in the NOD. The nodes of a road cut it into
  intervals, numbered from 0, to which postcodes, cities and house numbers
  belong.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NET file format
params:
  - id: len_postcode_number
    type: s4
    doc: 1 if the LBL has up to 255 postcodes, 2 up to 65,535, else 3.
  - id: len_city_number
    type: s4
    doc: Likewise for its cities.
seq:
  - id: outline
    type: road_outline
  - id: address
    type: address_part(len_postcode_number, len_city_number)
    if: outline.has_address
  - id: routing
    type: routing_link
    if: outline.has_routing
types:
  road_outline:
    doc: The part of the record that can be parsed without the LBL.
    seq:
      - id: names
        type: label_list
      - id: flag_0
        type: b1
        doc: Unknown, and clear in every file seen.
      - id: is_one_way
        type: b1
      - id: flag_2
        type: b1
        doc: Unknown. mkgmap always sets it.
      - id: flag_3
        type: b1
        doc: Unknown, and clear in every file seen.
      - id: has_address
        type: b1
      - id: starts_even_on_left
        type: b1
        doc: House numbers start as even on the left and odd on the right, not the reverse.
      - id: has_routing
        type: b1
      - id: flag_7
        type: b1
        doc: Unknown, and clear in every file seen.
      - id: length
        type: b24
        doc: In the distance units of the NOD header.
      - id: levels
        # Not `_index`, which Go counts from 1 under `repeat: until`.
        type: >-
          level(levels.size.as<s4>,
          levels.size != 0 ? levels.last.num_lines_so_far : 0)
        repeat: until
        repeat-until: _.is_last
        doc: From level 0 upward.
      - id: lines
        type: line_reference
        repeat: expr
        repeat-expr: levels.last.num_lines_so_far
        doc: Level 0 first; within a level, in order along the road.
  label_list:
    doc: Opens the record, and can be parsed alone.
    seq:
      - id: labels
        # Not `_index`, which Go counts from 1 under `repeat: until`.
        type: label(labels.size.as<s4>)
        repeat: until
        repeat-until: _.is_last
  label:
    params:
      - id: index
        type: s4
    seq:
      - id: pointer
        type: b22
        doc: Into the LBL's labels; 0 is no label.
      - id: flag_22
        type: b1
        doc: Clear in every file seen. It may change the layout of the record.
      - id: is_last
        type: b1
        valid:
          expr: _ or index < 3
  level:
    params:
      - id: index
        type: s4
      - id: num_lines_before
        type: s4
    seq:
      - id: num_lines
        type: b7
      - id: is_last
        type: b1
        valid:
          expr: _ or index < 15
    instances:
      num_lines_so_far:
        value: (num_lines_before + num_lines.as<s4>).as<s4>
  line_reference:
    -webide-representation: 'line {line_number:dec} of subdivision {subdivision:dec}'
    seq:
      - id: line_number
        type: u1
        doc: Among the polylines of the subdivision, from 1.
      - id: subdivision
        type: u2
  address_part:
    params:
      - id: len_postcode_number
        type: s4
      - id: len_city_number
        type: s4
    seq:
      - id: num_inner_nodes
        type: b10
        doc: The node flags set in the road's level-0 polylines.
      - id: postcode_mode
        type: b2
      - id: city_mode
        type: b2
      - id: house_number_mode
        type: b2
      - id: postcodes
        type: address_item(postcode_mode.as<s4>, len_postcode_number)
        if: postcode_mode != 3
        doc: A block holds a `place_runs`.
      - id: cities
        type: address_item(city_mode.as<s4>, len_city_number)
        if: city_mode != 3
        doc: A block holds a `place_runs`.
      - id: house_numbers
        type: address_item(house_number_mode.as<s4>, 0)
        if: house_number_mode != 3
        doc: |
          The block is a stream of commands whose field widths change as it
          goes: see "House numbers" in docs/decoding.md. Mode 2 is not used.
  address_item:
    params:
      - id: mode
        type: s4
        doc: An `address_mode`. One number holds for the whole road.
      - id: len_number
        type: s4
    seq:
      - id: len_block
        type: uint_le(mode + 1)
        # The second test is always true. It fixes `ofs_item` before anything is read.
        if: mode < 2 and ofs_item >= 0
      - id: block
        size: len_block.value
        if: mode < 2
      - id: number
        type: uint_le(len_number)
        if: mode == 2
        doc: A record of the LBL's postcodes or cities, from 1.
    instances:
      ofs_item:
        value: _io.pos.as<s8>
        if: mode < 2
      places:
        pos: ofs_item.as<s8> + mode.as<s8> + 1
        size: len_block.value
        type: place_runs(len_number)
        if: mode < 2 and len_number > 0
        doc: The `block` of postcodes or cities.
  place_runs:
    params:
      - id: len_number
        type: s4
    seq:
      - id: runs
        type: place_run(len_number)
        repeat: eos
  place_run:
    doc: The numbers that hold for the next `num_intervals` intervals.
    params:
      - id: len_number
        type: s4
    seq:
      - id: count_low
        type: b5
      - id: short_selector
        type: b3
      - id: count_high
        type: b5
        if: short_selector == 7
      - id: long_selector
        type: b3
        if: short_selector == 7
      - id: both
        type: uint_le(len_number)
        if: selector == 0
      - id: left
        type: uint_le(len_number)
        if: selector == 1 or selector == 3
      - id: right
        type: uint_le(len_number)
        if: selector == 2 or selector == 3
    instances:
      selector:
        value: '(short_selector == 7 ? long_selector.as<s4> : short_selector.as<s4>).as<s4>'
        doc: 4 to 6 carry no number.
      num_intervals:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          (count_low.as<s4> + (short_selector == 7 ?
          (count_high.as<s4> * 32).as<s4> : 0) + 1).as<s4>
  routing_link:
    seq:
      - id: width_code
        type: b2
      - id: flags
        type: b6
        doc: Unknown, and 0 in every file seen.
      - id: ofs_routing
        type: uint_le(width_code.as<s4> + 1)
        doc: Of the road's record, from the start of the NOD's roads.
enums:
  address_mode:
    0: short_block
    1: long_block
    2: one_number
    3: absent
