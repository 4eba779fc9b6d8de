meta:
  id: garmin_met
  title: Garmin MET subfile
  file-extension: met
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  Seems to describe a product: its name, part number and copyrights. Headers
  have 288, 304 or 370 bytes. In a GMP, offsets count from the start of the
  GMP. Of the sections, only the copyrights are understood; of MET3 and MET4
  the records are known, but not their meaning.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MET file format
seq:
  - id: common
    type: garmin_common_header
  - id: ofs_section_1
    -orig-id: MET1
    -may-share: true
    type: u4
    if: common.len_header >= 288
    doc: It is not certain that this is a section.
  - id: len_section_1
    type: u4
    if: common.len_header >= 288
  - size: 12
    if: common.len_header >= 288
  - id: ofs_copyrights
    -orig-id: MET2
    -may-share: true
    type: u4
    if: common.len_header >= 288
  - id: len_copyrights
    type: u4
    if: common.len_header >= 288
  - id: ofs_section_3
    -orig-id: MET3
    -may-share: true
    type: u4
    if: common.len_header >= 288
    doc: One u4 for each copyright.
  - id: len_section_3
    type: u4
    if: common.len_header >= 288
  - size: 95
    if: common.len_header >= 288
  - id: ofs_section_4
    -orig-id: MET4
    -may-share: true
    type: u4
    if: common.len_header >= 288
  - id: len_section_4
    type: u4
    if: common.len_header >= 288
  - id: len_section_4_record
    type: u2
    if: common.len_header >= 288
    doc: 4.
  - size: 5
    if: common.len_header >= 288
  - id: ofs_section_5
    -orig-id: MET5
    -may-share: true
    type: u4
    if: common.len_header >= 288
    doc: In a GMP, the same bytes as TRE9.
  - id: len_section_5
    type: u4
    if: common.len_header >= 288
  - id: len_section_5_record
    type: u2
    if: common.len_header >= 288
    doc: 5.
  - size: 5
    if: common.len_header >= 288
  - id: product_name
    size: 101
    terminator: 0
    if: common.len_header >= 288
    doc: Such as `BlueLink Basemap`.
  - size: 5
    if: common.len_header >= 288
  - id: ofs_section_6
    -orig-id: MET6
    -may-share: true
    type: u4
    if: common.len_header >= 304
  - id: len_section_6
    type: u4
    if: common.len_header >= 304
  - id: ofs_section_7
    -orig-id: MET7
    -may-share: true
    type: u4
    if: common.len_header >= 304
  - id: len_section_7
    type: u4
    if: common.len_header >= 304
  - id: short_name
    size: 50
    terminator: 0
    if: common.len_header >= 370
    doc: Such as `Light Basemap`.
  - size: 2
    if: common.len_header >= 370
  - id: part_number
    size: 14
    terminator: 0
    if: common.len_header >= 370
    doc: Such as `006-D6655-00`.
instances:
  section_1:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_section_1.as<s8>
    size: len_section_1.as<s8>
    if: common.len_header >= 288 and len_section_1 != 0
  copyrights:
    pos: ofs_copyrights.as<s8>
    size: len_copyrights.as<s8>
    type: string_list
    if: common.len_header >= 288 and len_copyrights != 0
    doc: Each is an owner, 0x1f and a year.
  section_3:
    pos: ofs_section_3.as<s8>
    size: len_section_3.as<s8>
    if: common.len_header >= 288 and len_section_3 != 0
  copyright_values:
    pos: ofs_section_3.as<s8>
    type: u4
    repeat: expr
    repeat-expr: len_section_3.as<s8> / 4
    if: common.len_header >= 288 and len_section_3 != 0
    doc: MET3 by records, one for each of the `copyrights`. Values seen are below 0x100.
  section_4:
    pos: ofs_section_4.as<s8>
    size: len_section_4.as<s8>
    if: common.len_header >= 288 and len_section_4 != 0
  section_4_values:
    pos: ofs_section_4.as<s8>
    type: u4
    repeat: expr
    repeat-expr: len_section_4.as<s8> / 4
    if: common.len_header >= 288 and len_section_4 != 0 and len_section_4_record == 4
    doc: MET4 by records, of which 4 to 8 were seen.
  section_5:
    pos: ofs_section_5.as<s8>
    size: len_section_5.as<s8>
    if: common.len_header >= 288 and len_section_5 != 0
  section_6:
    pos: ofs_section_6.as<s8>
    size: len_section_6.as<s8>
    if: common.len_header >= 304 and len_section_6 != 0
  section_7:
    pos: ofs_section_7.as<s8>
    size: len_section_7.as<s8>
    if: common.len_header >= 304 and len_section_7 != 0
types:
  string_list:
    seq:
      - id: texts
        terminator: 0
        eos-error: false
        repeat: eos
