meta:
  id: garmin_trf
  title: Garmin TRF subfile
  file-extension: trf
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  Of unknown purpose. The header has 73 bytes, and a record size stands between
  its section's offset and length. Only the section of strings is understood.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRF file format
seq:
  - id: common
    type: garmin_common_header
  - size: 2
    if: common.len_header >= 73
  - id: ofs_section_1
    -orig-id: TRF1
    -may-share: true
    type: u4
    if: common.len_header >= 73
  - id: len_section_1
    type: u4
    if: common.len_header >= 73
  - id: ofs_strings
    -orig-id: TRF2
    -may-share: true
    type: u4
    if: common.len_header >= 73
  - id: len_strings
    type: u4
    if: common.len_header >= 73
  - id: code_page
    type: u2
    if: common.len_header >= 73
    doc: Of `strings`.
  - id: ofs_section_3
    -orig-id: TRF3
    -may-share: true
    type: u4
    if: common.len_header >= 73
  - id: len_section_3
    type: u4
    if: common.len_header >= 73
  - id: ofs_section_4
    -orig-id: TRF4
    -may-share: true
    type: u4
    if: common.len_header >= 73
  - id: len_section_4_record
    type: u2
    if: common.len_header >= 73
    doc: 40.
  - id: len_section_4
    type: u4
    if: common.len_header >= 73
  - id: ofs_section_5
    -orig-id: TRF5
    -may-share: true
    type: u4
    if: common.len_header >= 73
  - id: len_section_5_record
    type: u2
    if: common.len_header >= 73
    doc: 7.
  - id: len_section_5
    type: u4
    if: common.len_header >= 73
  - size: 4
    if: common.len_header >= 73
instances:
  section_1:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_section_1.as<s8>
    size: len_section_1.as<s8>
    if: common.len_header >= 73 and len_section_1 != 0
  strings:
    pos: ofs_strings.as<s8>
    size: len_strings.as<s8>
    type: string_list
    if: common.len_header >= 73 and len_strings != 0
  section_3:
    pos: ofs_section_3.as<s8>
    size: len_section_3.as<s8>
    if: common.len_header >= 73 and len_section_3 != 0
  section_4:
    pos: ofs_section_4.as<s8>
    size: len_section_4.as<s8>
    if: common.len_header >= 73 and len_section_4 != 0
  section_5:
    pos: ofs_section_5.as<s8>
    size: len_section_5.as<s8>
    if: common.len_header >= 73 and len_section_5 != 0
types:
  string_list:
    seq:
      - id: texts
        terminator: 0
        eos-error: false
        repeat: eos
