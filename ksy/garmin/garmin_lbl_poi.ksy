meta:
  id: garmin_lbl_poi
  title: Properties of a Garmin point of interest (LBL6)
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_lbl_pointer
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  A record has no length. The LBL header's mask says which fields may occur, and
  the record's own mask which of those do. Bit i of the record's mask stands for
  the i-th set bit of the header's. A record number takes as many bytes as the
  count of its table needs.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format
# The counts are not named as in `garmin_lbl`: Rust would call one as if it
# were the other.
params:
  - id: poi_mask
    type: s4
    doc: Bits 0 to 5, in the order of the fields below. Others are of unknown layout.
  - id: num_city_records
    type: s8
  - id: num_postcode_records
    type: s8
  - id: num_highway_records
    type: s8
  - id: num_facility_records
    type: s8
seq:
  - id: name
    type: garmin_lbl_pointer
  - id: own_mask
    type: u1
    if: name.flag_23
    doc: Without it, the record has every field that may occur.
  - id: house_number
    type: digits_or_label
    if: (poi_mask & 1) != 0 and (present & 1) != 0
  - id: street
    type: garmin_lbl_pointer
    if: (poi_mask & 2) != 0 and ((present >> street_bit) & 1) != 0
  - id: city
    type: record_number(num_city_records)
    if: (poi_mask & 4) != 0 and ((present >> city_bit) & 1) != 0
  - id: postcode
    type: record_number(num_postcode_records)
    if: (poi_mask & 8) != 0 and ((present >> postcode_bit) & 1) != 0
  - id: phone
    type: digits_or_label
    if: (poi_mask & 16) != 0 and ((present >> phone_bit) & 1) != 0
  - id: highway_exit
    type: exit_details(num_highway_records, num_facility_records)
    if: (poi_mask & 32) != 0 and ((present >> exit_bit) & 1) != 0
instances:
  present:
    value: '(name.flag_23 ? own_mask.as<s4> : 0xff).as<s4>'
  street_bit:
    value: (poi_mask % 2).as<s4>
  city_bit:
    value: (street_bit + poi_mask / 2 % 2).as<s4>
  postcode_bit:
    value: (city_bit + poi_mask / 4 % 2).as<s4>
  phone_bit:
    value: (postcode_bit + poi_mask / 8 % 2).as<s4>
  exit_bit:
    value: (phone_bit + poi_mask / 16 % 2).as<s4>
types:
  record_number:
    params:
      - id: num_records
        type: s8
    seq:
      - id: stored
        type: uint_le(width)
    instances:
      width:
        value: '(num_records > 0xffff ? 3 : num_records > 0xff ? 2 : 1).as<s4>'
  digits_or_label:
    doc: |
      The low 7 bits of a packed byte are 11 * one digit + the next. Digit 10 is
      a hyphen, or filler at the end. Bit 7 marks the first and the last byte.
    seq:
      - id: first
        type: u1
      - id: pointer_low
        type: u2
        if: not is_packed
      - id: more_digits
        type: u1
        repeat: until
        repeat-until: _ >= 0x80
        if: is_packed
    instances:
      end_flag:
        value: 0x80
      largest_pair:
        value: 120
        doc: Two hyphens.
      is_packed:
        value: first >= 0x80
      pointer:
        value: first.as<s4> % 0x40 * 0x10000 + pointer_low.as<s4>
        if: not is_packed
  exit_details:
    params:
      - id: num_highway_records
        type: s8
      - id: num_facility_records
        type: s8
    seq:
      - id: description
        type: garmin_lbl_pointer
        doc: Its `flag_22` means overnight parking.
      - id: highway
        type: record_number(num_highway_records)
      - id: first_facility
        type: record_number(num_facility_records)
        if: description.flag_23
enums:
  # The bits of `poi_mask`.
  field:
    0x01: house_number
    0x02: street
    0x04: city
    0x08: postcode
    0x10: phone
    0x20: highway_exit
