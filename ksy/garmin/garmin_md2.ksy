meta:
  id: garmin_md2
  title: Garmin MD2 subfile
  file-extension: md2
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_timestamp
  endian: le
  bit-endian: le
doc: |
  Of unknown purpose. It lacks the common header. Where its six sections lie
  is known, and the records of two, but not what they mean. A record size of 0
  means no fixed size.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MD2 file format
seq:
  - id: len_header
    type: u4
    doc: 236. The bytes after the fields below are 0.
  - id: created
    type: garmin_timestamp
    if: len_header >= 124
  - id: ofs_section_1
    -section: MD2 section 1
    -may-share: true
    type: u4
    if: len_header >= 124
    doc: Rising u4 values.
  - id: len_section_1
    type: u4
    if: len_header >= 124
  - id: len_section_1_record
    type: u4
    if: len_header >= 124
  - size: 16
    if: len_header >= 124
  - id: ofs_section_2
    -section: MD2 section 2
    -may-share: true
    type: u4
    if: len_header >= 124
  - id: len_section_2
    type: u4
    if: len_header >= 124
  - id: len_section_2_record
    type: u4
    if: len_header >= 124
  - id: ofs_section_3
    -section: MD2 section 3
    -may-share: true
    type: u4
    if: len_header >= 124
  - id: len_section_3
    type: u4
    if: len_header >= 124
  - id: len_section_3_record
    type: u4
    if: len_header >= 124
  - id: ofs_section_4
    -section: MD2 section 4
    -may-share: true
    type: u4
    if: len_header >= 124
  - id: len_section_4
    type: u4
    if: len_header >= 124
  - id: len_section_4_record
    type: u4
    if: len_header >= 124
  - id: ofs_section_5
    -section: MD2 section 5
    -may-share: true
    type: u4
    if: len_header >= 124
    doc: Records of 8 bytes.
  - id: len_section_5
    type: u4
    if: len_header >= 124
  - id: len_section_5_record
    type: u4
    if: len_header >= 124
  - size: 4
    if: len_header >= 124
  - id: part_number
    size: 13
    terminator: 0
    if: len_header >= 124
    doc: Such as `000-00000-00`.
  - size: 4
    if: len_header >= 124
  - id: ofs_section_6
    -section: MD2 section 6
    -may-share: true
    type: u4
    if: len_header >= 124
    doc: Records of 7 bytes, seemingly three letters or digits and a rising u4.
  - id: len_section_6
    type: u4
    if: len_header >= 124
  - id: len_section_6_record
    type: u4
    if: len_header >= 124
  - size: 4
    if: len_header >= 124
instances:
  section_1:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_section_1.as<s8>
    size: len_section_1.as<s8>
    if: len_header >= 124 and len_section_1 != 0
  section_1_values:
    pos: ofs_section_1.as<s8>
    type: u4
    repeat: expr
    repeat-expr: len_section_1.as<s8> / 4
    if: len_header >= 124 and len_section_1 != 0 and len_section_1_record == 4
    doc: Section 1 by records, which rise.
  section_2:
    pos: ofs_section_2.as<s8>
    size: len_section_2.as<s8>
    if: len_header >= 124 and len_section_2 != 0
  section_3:
    pos: ofs_section_3.as<s8>
    size: len_section_3.as<s8>
    if: len_header >= 124 and len_section_3 != 0
  section_4:
    pos: ofs_section_4.as<s8>
    size: len_section_4.as<s8>
    if: len_header >= 124 and len_section_4 != 0
  section_5:
    pos: ofs_section_5.as<s8>
    size: len_section_5.as<s8>
    if: len_header >= 124 and len_section_5 != 0
  section_6:
    pos: ofs_section_6.as<s8>
    size: len_section_6.as<s8>
    if: len_header >= 124 and len_section_6 != 0
  section_6_records:
    pos: ofs_section_6.as<s8>
    type: keyed_value
    repeat: expr
    repeat-expr: len_section_6.as<s8> / 7
    if: len_header >= 124 and len_section_6 != 0 and len_section_6_record == 7
types:
  keyed_value:
    seq:
      - id: key
        size: 3
        doc: Capitals or digits, in ASCII.
      - id: number
        type: u4
        doc: It rises from record to record.
