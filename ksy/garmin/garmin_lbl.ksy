meta:
  id: garmin_lbl
  title: Garmin labels, places and POI properties (LBL)
  file-extension: lbl
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_lbl_filler
    - garmin_lbl_labels
    - garmin_lbl_poi
    - garmin_lbl_pointer
    - ../common/uint24_le
  endian: le
  bit-endian: le
doc: |
  All the text of a tile, the tables that addresses are made of, and what is
  known of each point of interest besides its position.

  The header has 170 to 681 bytes. Offsets count from the start of the stream,
  so inside a GMP seek to the header and parse from there. Records are numbered
  from 1, and 0 means none. A table's records may be longer than the fields
  given here.

  Tried on files from mkgmap, cGPSmapper, MapTk, imgforge and Garmin's time zone
  maps. No sample has Huffman-coded labels or the longer records.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format
seq:
  - id: common
    type: garmin_common_header
  - id: ofs_labels
    -orig-id: LBL1
    type: u4
  - id: len_labels
    type: u4
  - id: label_shift
    type: u1
    doc: A label pointer counts units of 2^label_shift bytes.
  - id: stored_coding
    type: u1
  - id: ofs_countries
    -orig-id: LBL2
    -min-record: 3
    type: u4
  - id: len_countries
    type: u4
  - id: len_countries_record
    type: u2
  - size: 4
  - id: ofs_regions
    -orig-id: LBL3
    -min-record: 5
    type: u4
  - id: len_regions
    type: u4
  - id: len_regions_record
    type: u2
  - size: 4
  - id: ofs_cities
    -orig-id: LBL4
    -min-record: 5
    type: u4
  - id: len_cities
    type: u4
  - id: len_cities_record
    type: u2
  - size: 4
  - id: ofs_poi_index
    -orig-id: LBL5
    -min-record: 4
    type: u4
  - id: len_poi_index
    type: u4
  - id: len_poi_index_record
    type: u2
  - size: 4
  - id: ofs_poi_properties
    -orig-id: LBL6
    type: u4
  - id: len_poi_properties
    type: u4
  - id: poi_shift
    type: u1
    doc: A POI pointer counts units of 2^poi_shift bytes.
  - id: poi_mask
    type: u1
    doc: The fields that a POI record may have; see garmin_lbl_poi.
  - id: further_poi_mask
    type: uint24_le
    doc: Garmin's own maps set bits here, for fields of unknown layout.
  - id: ofs_poi_types
    -orig-id: LBL7
    -min-record: 4
    type: u4
  - id: len_poi_types
    type: u4
  - id: len_poi_types_record
    type: u2
    doc: MapTk states 5 and writes records of 4 bytes.
  - size: 4
  - id: ofs_postcodes
    -orig-id: LBL8
    -min-record: 3
    type: u4
  - id: len_postcodes
    type: u4
  - id: len_postcodes_record
    type: u2
  - size: 4
  - id: ofs_highways
    -orig-id: LBL9
    -min-record: 6
    type: u4
  - id: len_highways
    type: u4
  - id: len_highways_record
    type: u2
  - size: 4
  - id: ofs_exit_facilities
    -orig-id: LBL10
    -min-record: 4
    type: u4
  - id: len_exit_facilities
    type: u4
  - id: len_exit_facilities_record
    type: u2
  - size: 4
  - id: ofs_highway_data
    -orig-id: LBL11
    -min-record: 3
    type: u4
  - id: len_highway_data
    type: u4
  - id: len_highway_data_record
    type: u2
  - size: 4
  - id: code_page
    type: u2
    if: common.len_header >= 172
    doc: A Windows code page, 65001 for UTF-8, or 0 for ASCII.
  - id: sort_id_1
    type: u2
    if: common.len_header >= 174
    doc: With the next, names the sort order; SRT and MDR repeat them.
  - id: stored_sort_id_2
    type: u2
    if: common.len_header >= 176
    doc: Bit 15 is no part of the id.
  - id: ofs_sort_name
    -orig-id: LBL12
    type: u4
    if: common.len_header >= 184
    doc: Text, with or without a closing NUL.
  - id: len_sort_name
    type: u4
    if: common.len_header >= 184
  - id: ofs_section_13
    -orig-id: LBL13
    -may-share: true
    type: u4
    if: common.len_header >= 192
  - id: len_section_13
    type: u4
    if: common.len_header >= 192
  - id: len_section_13_record
    type: u2
    if: common.len_header >= 194
  - size: 2
    if: common.len_header >= 196
  - id: ofs_section_14
    -orig-id: LBL14
    -may-share: true
    type: u4
    if: common.len_header >= 204
    doc: Possibly tide predictions.
  - id: len_section_14
    type: u4
    if: common.len_header >= 204
  - id: len_section_14_record
    type: u2
    if: common.len_header >= 206
  - size: 2
    if: common.len_header >= 208
  - id: ofs_section_15
    -orig-id: LBL15
    -may-share: true
    type: u4
    if: common.len_header >= 216
  - id: len_section_15
    type: u4
    if: common.len_header >= 216
  - id: len_section_15_record
    type: u2
    if: common.len_header >= 218
  - size: 4
    if: common.len_header >= 222
  - id: ofs_section_16
    -orig-id: LBL16
    -may-share: true
    type: u4
    if: common.len_header >= 230
  - id: len_section_16
    type: u4
    if: common.len_header >= 230
  - id: len_section_16_record
    type: u2
    if: common.len_header >= 232
  - size: 4
    if: common.len_header >= 236
  - id: ofs_section_17
    -orig-id: LBL17
    -may-share: true
    type: u4
    if: common.len_header >= 244
  - id: len_section_17
    type: u4
    if: common.len_header >= 244
  - id: len_section_17_record
    type: u2
    if: common.len_header >= 246
  - size: 4
    if: common.len_header >= 250
  - id: ofs_section_18
    -orig-id: LBL18
    -may-share: true
    type: u4
    if: common.len_header >= 258
  - id: len_section_18
    type: u4
    if: common.len_header >= 258
  - id: len_section_18_record
    type: u2
    if: common.len_header >= 260
  - size: 4
    if: common.len_header >= 264
  - id: ofs_section_19
    -orig-id: LBL19
    -may-share: true
    type: u4
    if: common.len_header >= 272
  - id: len_section_19
    type: u4
    if: common.len_header >= 272
  - id: len_section_19_record
    type: u2
    if: common.len_header >= 274
  - size: 4
    if: common.len_header >= 278
  - id: ofs_section_20
    -orig-id: LBL20
    -may-share: true
    type: u4
    if: common.len_header >= 286
  - id: len_section_20
    type: u4
    if: common.len_header >= 286
  - id: len_section_20_record
    type: u2
    if: common.len_header >= 288
  - size: 4
    if: common.len_header >= 292
  - id: ofs_word_table
    -orig-id: LBL21
    -may-share: true
    type: u4
    if: common.len_header >= 300
    doc: Pointers into LBL1 for the words of Huffman-coded labels.
  - id: len_word_table
    type: u4
    if: common.len_header >= 300
  - id: len_word_table_record
    type: u2
    if: common.len_header >= 302
  - size: 4
    if: common.len_header >= 306
  - id: ofs_section_22
    -orig-id: LBL22
    -may-share: true
    type: u4
    if: common.len_header >= 314
  - id: len_section_22
    type: u4
    if: common.len_header >= 314
  - id: len_section_22_record
    type: u2
    if: common.len_header >= 316
  - size: 4
    if: common.len_header >= 320
  - id: ofs_section_23
    -orig-id: LBL23
    -may-share: true
    type: u4
    if: common.len_header >= 328
  - id: len_section_23
    type: u4
    if: common.len_header >= 328
  - id: len_section_23_record
    type: u2
    if: common.len_header >= 330
  - size: 4
    if: common.len_header >= 334
  - id: ofs_section_24
    -orig-id: LBL24
    -may-share: true
    type: u4
    if: common.len_header >= 342
  - id: len_section_24
    type: u4
    if: common.len_header >= 342
  - size: 4
    if: common.len_header >= 346
  - id: ofs_section_25
    -orig-id: LBL25
    -may-share: true
    type: u4
    if: common.len_header >= 354
  - id: len_section_25
    type: u4
    if: common.len_header >= 354
  - id: len_section_25_record
    type: u2
    if: common.len_header >= 356
  - size: 4
    if: common.len_header >= 360
  - id: ofs_section_26
    -orig-id: LBL26
    -may-share: true
    type: u4
    if: common.len_header >= 368
  - id: len_section_26
    type: u4
    if: common.len_header >= 368
  - id: len_section_26_record
    type: u2
    if: common.len_header >= 370
  - size: 4
    if: common.len_header >= 374
  - id: ofs_section_27
    -orig-id: LBL27
    -may-share: true
    type: u4
    if: common.len_header >= 382
  - id: len_section_27
    type: u4
    if: common.len_header >= 382
  - id: len_section_27_record
    type: u2
    if: common.len_header >= 384
  - size: 4
    if: common.len_header >= 388
  - id: ofs_raster_index
    -orig-id: LBL28
    -may-share: true
    type: u4
    if: common.len_header >= 396
  - id: len_raster_index
    type: u4
    if: common.len_header >= 396
  - id: len_raster_index_record
    type: u2
    if: common.len_header >= 398
  - size: 4
    if: common.len_header >= 402
  - id: ofs_raster_images
    -orig-id: LBL29
    -may-share: true
    type: u4
    if: common.len_header >= 410
  - id: len_raster_images
    type: u4
    if: common.len_header >= 410
  - id: ofs_section_30
    -orig-id: LBL30
    -may-share: true
    type: u4
    if: common.len_header >= 418
  - id: len_section_30
    type: u4
    if: common.len_header >= 418
  - size: 4
    if: common.len_header >= 422
  - id: ofs_section_31
    -orig-id: LBL31
    -may-share: true
    type: u4
    if: common.len_header >= 430
    doc: In Garmin's time zone maps this holds most of the file.
  - id: len_section_31
    type: u4
    if: common.len_header >= 430
  - size: 4
    if: common.len_header >= 434
  - id: ofs_section_32
    -orig-id: LBL32
    -may-share: true
    type: u4
    if: common.len_header >= 442
  - id: len_section_32
    type: u4
    if: common.len_header >= 442
  - size: 4
    if: common.len_header >= 446
  - id: ofs_section_33
    -orig-id: LBL33
    -may-share: true
    type: u4
    if: common.len_header >= 454
  - id: len_section_33
    type: u4
    if: common.len_header >= 454
  - size: 4
    if: common.len_header >= 458
  - id: ofs_section_34
    -orig-id: LBL34
    -may-share: true
    type: u4
    if: common.len_header >= 466
  - id: len_section_34
    type: u4
    if: common.len_header >= 466
  - id: len_section_34_record
    type: u2
    if: common.len_header >= 468
  - size: 4
    if: common.len_header >= 472
  - id: ofs_section_35
    -orig-id: LBL35
    -may-share: true
    type: u4
    if: common.len_header >= 480
  - id: len_section_35
    type: u4
    if: common.len_header >= 480
  - id: len_section_35_record
    type: u2
    if: common.len_header >= 482
  - size: 4
    if: common.len_header >= 486
  - id: ofs_section_36
    -orig-id: LBL36
    -may-share: true
    type: u4
    if: common.len_header >= 494
  - id: len_section_36
    type: u4
    if: common.len_header >= 494
  - size: 4
    if: common.len_header >= 498
  - id: ofs_section_37
    -orig-id: LBL37
    -may-share: true
    type: u4
    if: common.len_header >= 506
  - id: len_section_37
    type: u4
    if: common.len_header >= 506
  - id: len_section_37_record
    type: u2
    if: common.len_header >= 508
  - size: 4
    if: common.len_header >= 512
  - id: ofs_section_38
    -orig-id: LBL38
    -may-share: true
    type: u4
    if: common.len_header >= 520
  - id: len_section_38
    type: u4
    if: common.len_header >= 520
  - size: 8
    if: common.len_header >= 528
    doc: No offset. Opens with 0x15 wherever seen.
  - id: ofs_section_39
    -section: LBL39
    -may-share: true
    type: u4
    if: common.len_header >= 536
    doc: This and the later sections were empty wherever seen. The numbers are ours.
  - id: len_section_39
    type: u4
    if: common.len_header >= 536
  - size: 6
    if: common.len_header >= 542
  - id: ofs_section_40
    -section: LBL40
    -may-share: true
    type: u4
    if: common.len_header >= 550
  - id: len_section_40
    type: u4
    if: common.len_header >= 550
  - size: 6
    if: common.len_header >= 556
  - id: ofs_section_41
    -section: LBL41
    -may-share: true
    type: u4
    if: common.len_header >= 564
  - id: len_section_41
    type: u4
    if: common.len_header >= 564
  - size: 6
    if: common.len_header >= 570
  - id: ofs_section_42
    -section: LBL42
    -may-share: true
    type: u4
    if: common.len_header >= 578
  - id: len_section_42
    type: u4
    if: common.len_header >= 578
  - size: 4
    if: common.len_header >= 582
  - id: ofs_section_43
    -section: LBL43
    -may-share: true
    type: u4
    if: common.len_header >= 590
  - id: len_section_43
    type: u4
    if: common.len_header >= 590
  - size: 6
    if: common.len_header >= 596
  - id: ofs_section_44
    -section: LBL44
    -may-share: true
    type: u4
    if: common.len_header >= 604
  - id: len_section_44
    type: u4
    if: common.len_header >= 604
  - size: 6
    if: common.len_header >= 610
  - id: ofs_section_45
    -section: LBL45
    -may-share: true
    type: u4
    if: common.len_header >= 618
  - id: len_section_45
    type: u4
    if: common.len_header >= 618
  - id: ofs_section_46
    -section: LBL46
    -may-share: true
    type: u4
    if: common.len_header >= 626
  - id: len_section_46
    type: u4
    if: common.len_header >= 626
  - size: 6
    if: common.len_header >= 632
  - id: ofs_section_47
    -section: LBL47
    -may-share: true
    type: u4
    if: common.len_header >= 640
  - id: len_section_47
    type: u4
    if: common.len_header >= 640
  - size: 8
    if: common.len_header >= 648
  - id: ofs_section_48
    -section: LBL48
    -may-share: true
    type: u4
    if: common.len_header >= 656
  - id: len_section_48
    type: u4
    if: common.len_header >= 656
  - size: 5
    if: common.len_header >= 661
  - id: ofs_section_49
    -section: LBL49
    -may-share: true
    type: u4
    if: common.len_header >= 669
  - id: len_section_49
    type: u4
    if: common.len_header >= 669
  - id: ofs_section_50
    -section: LBL50
    -may-share: true
    type: u4
    if: common.len_header >= 677
  - id: len_section_50
    type: u4
    if: common.len_header >= 677
  - size: 4
    if: common.len_header >= 681
instances:
  coding:
    value: stored_coding
    enum: label_coding
  sort_id_2:
    value: stored_sort_id_2.as<s4> % 0x8000
    if: common.len_header >= 176
  has_readable_labels:
    value: >-
      len_labels > 0 and label_shift <= 10 and
      (stored_coding == 6 or stored_coding == 9 or stored_coding == 10)
  labels:
    pos: ofs_labels
    size: len_labels
    type: garmin_lbl_labels(stored_coding == 6, label_shift.as<s4>)
    if: has_readable_labels
  num_countries:
    value: >-
      len_countries_record >= 3 ?
      (len_countries.as<s8> / len_countries_record.as<s8>).as<s8> : 0.as<s8>
  countries:
    pos: ofs_countries
    # The cast stops the compiler taking this for the whole table's size.
    size: len_countries_record.as<s8>
    type: country
    repeat: expr
    repeat-expr: num_countries
    if: num_countries > 0
  num_regions:
    value: >-
      len_regions_record >= 5 ?
      (len_regions.as<s8> / len_regions_record.as<s8>).as<s8> : 0.as<s8>
  regions:
    pos: ofs_regions
    # The cast stops the compiler taking this for the whole table's size.
    size: len_regions_record.as<s8>
    type: region
    repeat: expr
    repeat-expr: num_regions
    if: num_regions > 0
  num_cities:
    value: >-
      len_cities_record >= 5 ?
      (len_cities.as<s8> / len_cities_record.as<s8>).as<s8> : 0.as<s8>
  cities:
    pos: ofs_cities
    # The cast stops the compiler taking this for the whole table's size.
    size: len_cities_record.as<s8>
    type: city
    repeat: expr
    repeat-expr: num_cities
    if: num_cities > 0
  num_poi_index:
    value: >-
      len_poi_index_record >= 4 ?
      (len_poi_index.as<s8> / len_poi_index_record.as<s8>).as<s8> : 0.as<s8>
  poi_index:
    pos: ofs_poi_index
    # The cast stops the compiler taking this for the whole table's size.
    size: len_poi_index_record.as<s8>
    type: indexed_poi
    repeat: expr
    repeat-expr: num_poi_index
    if: num_poi_index > 0
  num_poi_types:
    value: >-
      len_poi_types_record == 4 ?
      (len_poi_types.as<s8> / len_poi_types_record.as<s8>).as<s8> : 0.as<s8>
  poi_types:
    pos: ofs_poi_types
    # The cast stops the compiler taking this for the whole table's size.
    size: len_poi_types_record.as<s8>
    type: poi_type
    repeat: expr
    repeat-expr: num_poi_types
    if: num_poi_types > 0
  num_postcodes:
    value: >-
      len_postcodes_record >= 3 ?
      (len_postcodes.as<s8> / len_postcodes_record.as<s8>).as<s8> : 0.as<s8>
  postcodes:
    pos: ofs_postcodes
    # The cast stops the compiler taking this for the whole table's size.
    size: len_postcodes_record.as<s8>
    type: postcode
    repeat: expr
    repeat-expr: num_postcodes
    if: num_postcodes > 0
  num_highways:
    value: >-
      len_highways_record >= 6 ?
      (len_highways.as<s8> / len_highways_record.as<s8>).as<s8> : 0.as<s8>
  highways:
    pos: ofs_highways
    # The cast stops the compiler taking this for the whole table's size.
    size: len_highways_record.as<s8>
    type: highway
    repeat: expr
    repeat-expr: num_highways
    if: num_highways > 0
  num_exit_facilities:
    value: >-
      len_exit_facilities_record >= 4 ?
      (len_exit_facilities.as<s8> / len_exit_facilities_record.as<s8>).as<s8> : 0.as<s8>
  exit_facilities:
    pos: ofs_exit_facilities
    # The cast stops the compiler taking this for the whole table's size.
    size: len_exit_facilities_record.as<s8>
    type: exit_facility
    repeat: expr
    repeat-expr: num_exit_facilities
    if: num_exit_facilities > 0
  num_highway_data:
    value: >-
      len_highway_data_record >= 3 ?
      (len_highway_data.as<s8> / len_highway_data_record.as<s8>).as<s8> : 0.as<s8>
  highway_data:
    pos: ofs_highway_data
    # The cast stops the compiler taking this for the whole table's size.
    size: len_highway_data_record.as<s8>
    type: highway_datum
    repeat: expr
    repeat-expr: num_highway_data
    if: num_highway_data > 0
  has_unknown_poi_fields:
    value: poi_mask >= 0x40 or further_poi_mask.value != 0
    doc: If so, the length of a POI record cannot be known; only its name can.
  poi_properties:
    pos: ofs_poi_properties
    size: len_poi_properties
    type: poi_list
    if: len_poi_properties > 0 and poi_shift <= 10 and not has_unknown_poi_fields
  sort_name:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_sort_name.as<s8>
    size: len_sort_name.as<s8>
    if: common.len_header >= 184
  num_words:
    value: >-
      common.len_header >= 302 ? (len_word_table_record >= 3 ?
      (len_word_table.as<s8> / len_word_table_record.as<s8>).as<s8> : 0.as<s8>) : 0.as<s8>
  words:
    pos: ofs_word_table.as<s8>
    size: len_word_table_record.as<s8>
    type: word
    repeat: expr
    repeat-expr: num_words
    if: num_words > 0
    doc: By the decoded byte, from 0. See "Huffman-coded labels" in docs/decoding.md.
types:
  word:
    doc: Known from GPXSee alone.
    seq:
      - id: pointer
        type: b23
        doc: Of the label that the byte stands for, or 0 if it stands for itself.
      - id: flag_23
        type: b1
        doc: Meaning unknown.
  country:
    seq:
      - id: name
        type: garmin_lbl_pointer
  region:
    seq:
      - id: country_number
        type: u2
      - id: name
        type: garmin_lbl_pointer
  city:
    seq:
      - id: name_or_point
        type: uint24_le
      - id: owner_number
        type: b14
        doc: Of a region or a country.
      - id: owner_is_country
        type: b1
      - id: is_point
        type: b1
        doc: The city is an indexed point in RGN1, and has that point's name.
    instances:
      name_pointer:
        value: name_or_point.value % 0x400000
        if: not is_point
      point_number:
        value: name_or_point.value % 0x100
        if: is_point
      subdivision:
        value: name_or_point.value / 0x100
        if: is_point
  indexed_poi:
    doc: Grouped by type, and sorted by name within a type.
    seq:
      - id: point_number
        type: u1
        doc: From 1, counting the subdivision's indexed points first.
      - id: subdivision
        type: u2
      - id: subtype
        type: u1
  poi_type:
    seq:
      - id: type_code
        type: u1
      - id: first_indexed_poi
        type: uint24_le
  postcode:
    seq:
      - id: name
        type: garmin_lbl_pointer
  highway:
    seq:
      - id: name
        type: garmin_lbl_pointer
      - id: first_datum
        type: u2
        doc: A record number in `highway_data`.
      - size: 1
  exit_facility:
    seq:
      - id: name
        type: garmin_lbl_pointer
        doc: Its `flag_23` marks the last facility of an exit.
      - id: facility_kind
        type: b4
      - id: flag_28
        type: b1
        doc: Meaning unknown.
      - id: direction
        type: b3
        doc: 0 to 7 are N, S, E, W, I, O, B and none.
      - id: amenities
        type: u1
        if: not _io.eof
  highway_datum:
    doc: Each highway has one record for its region, then one for each exit.
    seq:
      - id: point_number
        type: u1
        doc: 0 in the record for the region.
      - id: region_or_subdivision
        type: u2
  poi_list:
    seq:
      - id: entries
        type: poi_entry
        repeat: eos
  poi_entry:
    seq:
      - id: poi
        type: >-
          garmin_lbl_poi(_root.poi_mask.as<s4>, _root.num_cities,
          _root.num_postcodes, _root.num_highways, _root.num_exit_facilities)
      - id: filler
        type: garmin_lbl_filler(_root.poi_shift.as<s4>)
enums:
  label_coding:
    6: six_bit
    9: single_byte
    10: multi_byte
    11: huffman
