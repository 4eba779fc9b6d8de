meta:
  id: garmin_srt
  title: Garmin sort table (SRT)
  file-extension: srt
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  The order in which the search index (MDR) lists names. Each character has a
  weight on three levels: letter, accent and case. Two names compare on all
  their primary weights, then on the secondary, then on the tertiary. A weight
  of 0 is passed over at its level.

  The header leads to a directory, and that to a description and the
  collation, which has a header of its own.

  Tried on tables by Garmin, mkgmap and imgforge. No real file with the 37-byte
  header was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: SRT file format
seq:
  - id: common
    type: garmin_common_header
  - id: first_entry
    type: entry
  - id: second_entry
    type: entry
    if: common.len_header >= 37
instances:
  uses_second_entry:
    value: 'common.len_header >= 37 ? (first_entry.in_use == 0 and second_entry.in_use != 0) : false'
  ofs_directory:
    value: 'uses_second_entry ? second_entry.ofs_directory : first_entry.ofs_directory'
  len_directory:
    value: 'uses_second_entry ? second_entry.len_directory : first_entry.len_directory'
  directory:
    pos: ofs_directory
    type: directory_block
  description:
    pos: directory.ofs_description
    size: directory.len_description
    doc: Text that ends with a NUL, such as `Western European Sort`.
  collation:
    pos: directory.ofs_collation
    size: directory.len_collation
    type: collation_block
types:
  entry:
    seq:
      - id: in_use
        type: u2
        doc: Of two entries, one has 1 and the other 0.
      - id: ofs_directory
        type: u4
      - id: len_directory
        type: u2
  directory_block:
    seq:
      - id: ofs_description
        -section: SRT description
        type: u4
      - id: len_description
        type: u4
      - id: ofs_collation
        -section: SRT collation
        type: u4
      - id: len_collation
        type: u4
  collation_block:
    doc: Offsets in here count from the start of this block.
    seq:
      - id: len_header
        type: u2
        doc: 44 or 52, or 92 where there are pages.
      - id: sort_id_1
        type: u2
      - id: sort_id_2
        type: u2
        doc: LBL and MDR name the table by these two ids.
      - id: code_page
        type: u2
      - size: 4
        doc: 0x2002 in most tables; 0x0001 Thai, 0x2501 East Asian, 0x6F02 Unicode.
      - id: character_table
        -section: SRT character table
        type: table
      - id: expansion_table
        -section: SRT expansion table
        type: table
      - size: 8
        if: len_header >= 52
        doc: The offset of the character table once more, and 0.
      - size: 4
        if: has_pages
      - id: last_page
        type: u4
        if: has_pages
      - id: page_index_table
        -section: SRT page index
        type: table
        if: has_pages
      - id: page_table
        -section: SRT page table
        type: table
        if: has_pages
    instances:
      num_codes_per_page:
        value: 256
      len_page_offset:
        value: 4
      has_pages:
        value: len_header >= 92
      len_weight:
        value: character_table.len_record.as<s4> - 1
      is_known:
        value: len_weight >= 2 and len_weight <= 4
        doc: With other record sizes the tables cannot be read.
      characters:
        pos: character_table.ofs_records
        type: character(len_weight.as<s4>)
        repeat: expr
        repeat-expr: character_table.num_records
        if: is_known
        doc: For the codes from 1 up; code 0 has no record.
      expansions:
        pos: expansion_table.ofs_records
        type: weight(len_weight.as<s4>)
        repeat: expr
        repeat-expr: expansion_table.num_records
        if: is_known
      page_offsets:
        pos: page_index_table.ofs_records
        type: u4
        repeat: expr
        repeat-expr: page_index_table.num_records
        if: is_known and has_pages
        doc: |
          For the pages from 1 up, where a page is a Unicode code point divided
          by 256. Each is a byte offset into the page table, or 0xFFFFFFFF.
      page_characters:
        pos: page_table.ofs_records
        type: character(len_weight.as<s4>)
        repeat: expr
        repeat-expr: page_table.num_records
        if: is_known and has_pages
        doc: 256 to a page.
  table:
    seq:
      - id: ofs_records
        type: u4
      - id: len_records
        type: u4
      - id: len_record
        type: u2
      - size: 6
        doc: Only zeros have been seen.
    instances:
      num_records:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_record > 0 ? (len_records.as<s8> / len_record.as<s8>).as<s8> : 0
  character:
    params:
      - id: len_weight
        type: s4
    seq:
      - id: category
        type: b4
        doc: 1 letter, 2 digit, 0 other.
      - id: extra_weights
        type: b4
        doc: |
          If not 0, the character sorts as this many expansion records plus
          one, and its primary weight is the number, from 1, of the first.
      - id: weight
        type: weight(len_weight.as<s4>)
  weight:
    params:
      - id: width
        type: s4
        doc: 2 for single-byte code pages, 3 for East Asian ones, 4 for Unicode.
    seq:
      - id: primary_low
        type: u1
      - id: primary_high
        type: u1
        if: width > 2
      - id: rest_low
        type: u1
      - id: rest_high
        type: u1
        if: width > 3
    instances:
      primary:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          primary_low.as<s4> +
          (width > 2 ? (primary_high.as<s4> * 0x100).as<s4> : 0)
      secondary:
        value: 'width > 3 ? rest_low.as<s4> : (rest_low.as<s4> % 16).as<s4>'
      tertiary:
        value: 'width > 3 ? rest_high.as<s4> : (rest_low.as<s4> / 16).as<s4>'
