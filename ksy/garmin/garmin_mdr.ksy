meta:
  id: garmin_mdr
  title: Garmin search index (MDR)
  file-extension: mdr
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_huffman_table
    - garmin_mdr_prefix_lists
    - garmin_mdr_reverse_index
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  The cities, postcodes, streets and POIs of all tiles of a map, sorted as its
  SRT says. A PC index holds the names itself, in MDR15. A device index leaves
  them in the tiles and has lists of their first letters, in MDR17.

  The layout of a table follows from its flags and from how many records the
  tables that it points to have. `has_<table>` says that the table is not empty
  and that its flags and record size are those described here. Garmin's own
  indexes have others as well, and the table is then absent.

  In all records:

  * record numbers count from 1;
  * `tile_number` is a record of MDR1;
  * `label` is a label pointer of that tile's LBL, and the numbers of cities,
    postcodes, regions and countries are records of that LBL's tables;
  * `ofs_string` is a byte offset into `strings`;
  * a field of width 0 is absent and reads as 0.

  Headers of 232, 286, 426, 568, 668, 708, 764, 772 and 784 bytes are known.
  What follows the first 568 is not described. Tried on indexes by mkgmap and
  MapTk. None by Garmin or MapSource was available, nor any with the word
  tables: their forms rest on the flags and record sizes that the wiki gives.
doc-ref:
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    OpenStreetMap wiki, MDR Subfile Format
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MDR file format
seq:
  - id: common
    type: garmin_common_header
  - id: code_page
    type: u2
  - id: sort_id_1
    type: u2
  - id: sort_id_2
    type: u2
    doc: The two ids name the SRT.
  - size: 2
    doc: 9, 14, 17 or 23.
  - id: mdr1
    -section: MDR1
    type: descriptor(true, 2, 4)
  - id: mdr2
    -section: MDR2
    -may-share: true
    type: descriptor(common.len_header >= 57, 2, 4)
  - id: mdr3
    -section: MDR3
    -may-share: true
    type: descriptor(common.len_header >= 71, 2, 4)
  - id: mdr4
    -section: MDR4
    type: descriptor(common.len_header >= 85, 2, 4)
  - id: mdr5
    -section: MDR5
    type: descriptor(common.len_header >= 99, 2, 4)
  - id: mdr6
    -section: MDR6
    type: descriptor(common.len_header >= 113, 2, 4)
  - id: mdr7
    -section: MDR7
    type: descriptor(common.len_header >= 127, 2, 4)
  - id: mdr8
    -section: MDR8
    -may-share: true
    type: descriptor(common.len_header >= 141, 2, 4)
  - id: mdr9
    -section: MDR9
    type: descriptor(common.len_header >= 155, 2, 4)
  - id: mdr10
    -section: MDR10
    type: descriptor(common.len_header >= 167, 0, 4)
  - id: mdr11
    -section: MDR11
    type: descriptor(common.len_header >= 181, 2, 4)
  - id: mdr12
    -section: MDR12
    type: descriptor(common.len_header >= 195, 2, 4)
  - id: mdr13
    -section: MDR13
    type: descriptor(common.len_header >= 209, 2, 4)
  - id: mdr14
    -section: MDR14
    type: descriptor(common.len_header >= 223, 2, 4)
  - id: mdr15
    -section: MDR15
    type: descriptor(common.len_header >= 232, 0, 1)
    doc: Flags other than 0 are thought to announce compressed strings.
  - id: mdr16
    -section: MDR16
    -may-share: true
    type: descriptor(common.len_header >= 246, 2, 4)
    doc: Empty unless the strings are compressed.
  - id: mdr17
    -section: MDR17
    type: descriptor(common.len_header >= 258, 0, 4)
  - id: mdr18
    -section: MDR18
    type: descriptor(common.len_header >= 272, 2, 4)
  - id: mdr19
    -section: MDR19
    type: descriptor(common.len_header >= 286, 2, 4)
  - id: mdr20
    -section: MDR20
    type: descriptor(common.len_header >= 300, 2, 4)
  - id: mdr21
    -section: MDR21
    type: descriptor(common.len_header >= 314, 2, 4)
  - id: mdr22
    -section: MDR22
    type: descriptor(common.len_header >= 328, 2, 4)
  - id: mdr23
    -section: MDR23
    type: descriptor(common.len_header >= 342, 2, 4)
  - id: mdr24
    -section: MDR24
    type: descriptor(common.len_header >= 356, 2, 4)
  - id: mdr25
    -section: MDR25
    type: descriptor(common.len_header >= 370, 2, 4)
  - id: mdr26
    -section: MDR26
    type: descriptor(common.len_header >= 384, 2, 4)
  - id: mdr27
    -section: MDR27
    type: descriptor(common.len_header >= 398, 2, 4)
  - id: mdr28
    -section: MDR28
    type: descriptor(common.len_header >= 412, 2, 4)
  - id: mdr29
    -section: MDR29
    type: descriptor(common.len_header >= 426, 2, 4)
  - id: mdr30
    -section: MDR30
    type: descriptor(common.len_header >= 440, 2, 4)
  - id: mdr31
    -section: MDR31
    type: descriptor(common.len_header >= 448, 0, 0)
  - id: mdr32
    -section: MDR32
    type: descriptor(common.len_header >= 462, 2, 4)
  - id: mdr33
    -section: MDR33
    type: descriptor(common.len_header >= 470, 0, 0)
  - id: mdr34
    -section: MDR34
    -may-share: true
    type: descriptor(common.len_header >= 484, 2, 4)
  - id: mdr35
    -section: MDR35
    -may-share: true
    type: descriptor(common.len_header >= 498, 2, 4)
  - id: mdr36
    -section: MDR36
    -may-share: true
    type: descriptor(common.len_header >= 512, 2, 4)
  - id: mdr37
    -section: MDR37
    -may-share: true
    type: descriptor(common.len_header >= 526, 2, 4)
  - id: mdr38
    -section: MDR38
    -may-share: true
    type: descriptor(common.len_header >= 540, 2, 4)
  - id: mdr39
    -section: MDR39
    -may-share: true
    type: descriptor(common.len_header >= 554, 2, 4)
  - id: mdr40
    -section: MDR40
    -may-share: true
    type: descriptor(common.len_header >= 568, 2, 4)
    doc: Reported to point past the end of the file in Garmin's maps.
instances:
  # The widths below are all cast to `s4`, as Go does not mix integer types.
  len_tile_number:
    value: mdr1.len_number
  len_string_offset:
    value: '(mdr15.len_body > 0xffffff ? 4 : 3).as<s4>'
  len_reverse_index_offset:
    value: '(mdr1.flags & 0x01 != 0 ? 4 : 0).as<s4>'
  len_city_number:
    value: (mdr5.flags.as<s4> % 4 + 1).as<s4>
  len_city_area:
    value: '(mdr5.flags & 0x04 != 0 ? 2 : 0).as<s4>'
  len_city_string:
    value: 'mdr5.flags & 0x08 != 0 ? len_string_offset : 0'
  len_city_street:
    value: 'mdr5.flags & 0x100 != 0 ? mdr20.len_number : 0'
  len_postcode_number:
    value: (mdr6.flags.as<s4> % 4 + 1).as<s4>
  len_postcode_string:
    value: 'mdr6.flags & 0x04 != 0 ? len_string_offset : 0'
  len_street_string:
    value: 'mdr7.flags & 0x01 != 0 ? len_string_offset : 0'
  len_street_name_offset:
    value: '(mdr7.flags & 0x20 != 0 ? 1 : 0).as<s4>'
  len_street_trailer:
    value: (mdr7.flags.as<s4> / 64 % 8).as<s4>
  len_poi_place:
    value: (mdr11.flags.as<s4> / 4 % 4 + 2).as<s4>
  len_poi_string:
    value: 'mdr11.flags & 0x02 != 0 ? len_string_offset : 0'
  len_type_start:
    value: (mdr18.flags.as<s4> % 4 + 1).as<s4>
  len_country_string:
    value: 'mdr29.flags & 0x01 != 0 ? len_string_offset : 0'
  len_country_region:
    value: 'mdr29.flags & 0x08 != 0 ? mdr26.len_number : 0'
  len_country_prefix:
    value: (mdr29.flags.as<s4> / 16 % 4).as<s4>
  has_tiles:
    value: >-
      mdr1.len_body > 0 and mdr1.flags | 0x03 == 0x03 and mdr1.len_record.as<s4>
      == len_reverse_index_offset + 4
  tiles:
    pos: mdr1.ofs_body
    type: tile(len_reverse_index_offset.as<s4>)
    repeat: expr
    repeat-expr: mdr1.num_records
    if: has_tiles
    doc: The tiles that the index covers.
  has_poi_types:
    value: >-
      mdr4.len_body > 0 and mdr4.flags == 0 and mdr4.len_record.as<s4> == 3
  poi_types:
    pos: mdr4.ofs_body
    type: poi_type
    repeat: expr
    repeat-expr: mdr4.num_records
    if: has_poi_types
    doc: The POI types in use.
  has_cities:
    value: >-
      mdr5.len_body > 0 and mdr5.flags | 0x14f == 0x15f and
      mdr5.len_record.as<s4> == len_tile_number + len_city_number +
      len_city_area + len_city_string + len_city_street + 3
  cities:
    pos: mdr5.ofs_body
    type: >-
      city(len_tile_number.as<s4>, len_city_number.as<s4>, len_city_area.as<s4>,
      len_city_string.as<s4>, len_city_street.as<s4>)
    repeat: expr
    repeat-expr: mdr5.num_records
    if: has_cities
    doc: 'Cities by name. Flag 0x40: MDR17 has a list of them.'
  has_postcodes:
    value: >-
      mdr6.len_body > 0 and mdr6.flags | 0x07 == 0x07 and mdr6.len_record.as<s4>
      == len_tile_number + len_postcode_number + len_postcode_string
  postcodes:
    pos: mdr6.ofs_body
    type: >-
      postcode(len_tile_number.as<s4>, len_postcode_number.as<s4>,
      len_postcode_string.as<s4>)
    repeat: expr
    repeat-expr: mdr6.num_records
    if: has_postcodes
    doc: Postcodes by name.
  has_streets:
    value: >-
      mdr7.len_body > 0 and mdr7.flags | 0x1fe7 == 0x1fe7 and
      len_street_trailer <= 4 and mdr7.len_record.as<s4> == len_tile_number +
      len_street_string + len_street_name_offset + len_street_trailer + 3
  streets:
    pos: mdr7.ofs_body
    type: >-
      street(len_tile_number.as<s4>, len_street_string.as<s4>,
      len_street_name_offset.as<s4>, len_street_trailer.as<s4>)
    repeat: expr
    repeat-expr: mdr7.num_records
    if: has_streets
    doc: |
      Streets by name. Flag 0x04: MDR17 has a list of them. Bits 9 to 12 divide
      the trailer, which has 3 bytes with Garmin's flags 0x18E2.
  has_poi_groups:
    value: >-
      mdr9.len_body > 0 and mdr9.flags == 0 and mdr9.len_record >= 2 and
      mdr9.len_record <= 5
  poi_groups:
    pos: mdr9.ofs_body
    type: poi_group((mdr9.len_record.as<s4> - 1).as<s4>)
    repeat: expr
    repeat-expr: mdr9.num_records
    if: has_poi_groups
    doc: Where each group starts in MDR10. Empty groups are left out.
  has_pois_by_group:
    value: >-
      mdr10.len_body > 0 and mdr10.flags == 0 and mdr10.len_body ==
      mdr11.num_records * (mdr11.len_flagged_number + 1).as<s8>
  pois_by_group:
    pos: mdr10.ofs_body
    type: grouped_poi(mdr11.len_flagged_number.as<s4>)
    repeat: expr
    repeat-expr: mdr11.num_records
    if: has_pois_by_group
    doc: POIs by group, then by name.
  has_pois:
    value: >-
      mdr11.len_body > 0 and mdr11.flags | 0x7ee == 0x7ff and len_poi_place <= 4
      and mdr11.len_record.as<s4> == len_tile_number + len_poi_place +
      len_poi_string + 6
  pois:
    pos: mdr11.ofs_body
    type: >-
      poi(len_tile_number.as<s4>, len_poi_place.as<s4>, len_poi_string.as<s4>)
    repeat: expr
    repeat-expr: mdr11.num_records
    if: has_pois
    doc: |
      POIs and cities by name. mkgmap sets flag 0x80 where MDR17 has a list of
      them. MapSource writes the same records with the flags 0x71.
  has_long_pois:
    value: >-
      mdr11.len_body > 0 and mdr11.flags | 0x7ee == 0x7ff and mdr11.flags >=
      0x100 and len_poi_place <= 4 and mdr11.len_record.as<s4> >
      len_tile_number + len_poi_place + len_poi_string + 6 and
      mdr11.len_record <= 24
  long_pois:
    pos: mdr11.ofs_body
    size: mdr11.len_record
    type: >-
      poi(len_tile_number.as<s4>, len_poi_place.as<s4>, len_poi_string.as<s4>)
    repeat: expr
    repeat-expr: mdr11.num_records
    if: has_long_pois
    doc: |
      The same in Garmin's own form. With the flags 0x575 a record has 12 bytes,
      of which the known flags explain 10. The rest is taken to follow those.
  has_poi_prefixes:
    value: >-
      mdr12.len_body > 0 and mdr12.flags == 0x40a and mdr12.len_record.as<s4> ==
      mdr11.len_number + 4
  poi_prefixes:
    pos: mdr12.ofs_body
    type: poi_prefix(mdr11.len_number.as<s4>)
    repeat: expr
    repeat-expr: mdr12.num_records
    if: has_poi_prefixes
    doc: A coarse index of MDR11, with about one entry to 10,240 POIs.
  has_tile_regions:
    value: >-
      mdr13.len_body > 0 and mdr13.flags == 0 and mdr13.len_record.as<s4> ==
      len_tile_number + len_string_offset + 4
  tile_regions:
    pos: mdr13.ofs_body
    type: tile_region(len_tile_number.as<s4>, len_string_offset.as<s4>)
    repeat: expr
    repeat-expr: mdr13.num_records
    if: has_tile_regions
    doc: The regions of each tile. PC only.
  has_tile_countries:
    value: >-
      mdr14.len_body > 0 and mdr14.flags == 0 and mdr14.len_record.as<s4> ==
      len_tile_number + len_string_offset + 2
  tile_countries:
    pos: mdr14.ofs_body
    type: tile_country(len_tile_number.as<s4>, len_string_offset.as<s4>)
    repeat: expr
    repeat-expr: mdr14.num_records
    if: has_tile_countries
    doc: The countries of each tile. PC only.
  has_type_starts:
    value: >-
      mdr18.len_body > 0 and mdr18.flags | 0x03 == 0x07 and
      mdr18.len_record.as<s4> == len_type_start + 2
  type_starts:
    pos: mdr18.ofs_body
    type: type_start(len_type_start.as<s4>)
    repeat: expr
    repeat-expr: mdr18.num_records
    if: has_type_starts
    doc: Where each POI type starts in MDR19. Device only.
  has_pois_by_type:
    value: >-
      mdr19.len_body > 0 and mdr19.flags | 0x03 == 0x03 and
      mdr19.len_record.as<s4> == mdr11.len_flagged_number
  pois_by_type:
    pos: mdr19.ofs_body
    type: poi_reference(mdr11.len_flagged_number.as<s4>)
    repeat: expr
    repeat-expr: mdr19.num_records
    if: has_pois_by_type
    doc: POIs by type, then by name. Device only.
  has_streets_by_city:
    value: >-
      mdr20.len_body > 0 and mdr20.flags & 0x3f == 0 and mdr20.len_record.as<s4>
      == mdr7.len_flagged_number
  streets_by_city:
    pos: mdr20.ofs_body
    type: street_reference(mdr7.len_flagged_number.as<s4>)
    repeat: expr
    repeat-expr: mdr20.num_records
    if: has_streets_by_city
    doc: Streets by city, as a PC index lists them.
  has_device_streets_by_city:
    value: >-
      mdr20.len_body > 0 and mdr20.flags & 0x03 == 0x02 and mdr20.len_trailer <=
      4 and mdr20.len_record.as<s4> == len_tile_number + mdr20.len_name_offset +
      mdr20.len_trailer + 3
  device_streets_by_city:
    pos: mdr20.ofs_body
    type: >-
      street(len_tile_number.as<s4>, 0, mdr20.len_name_offset.as<s4>,
      mdr20.len_trailer.as<s4>)
    repeat: expr
    repeat-expr: mdr20.num_records
    if: has_device_streets_by_city
    doc: Streets by city, as a device index lists them.
  has_streets_by_region:
    value: >-
      mdr21.len_body > 0 and mdr21.flags & 0x3f == 0 and mdr21.len_record.as<s4>
      == mdr7.len_flagged_number
  streets_by_region:
    pos: mdr21.ofs_body
    type: street_reference(mdr7.len_flagged_number.as<s4>)
    repeat: expr
    repeat-expr: mdr21.num_records
    if: has_streets_by_region
    doc: Streets by region, as a PC index lists them.
  has_device_streets_by_region:
    value: >-
      mdr21.len_body > 0 and mdr21.flags & 0x03 == 0x02 and mdr21.len_trailer <=
      4 and mdr21.len_record.as<s4> == len_tile_number + mdr21.len_name_offset +
      mdr21.len_trailer + 3
  device_streets_by_region:
    pos: mdr21.ofs_body
    type: >-
      street(len_tile_number.as<s4>, 0, mdr21.len_name_offset.as<s4>,
      mdr21.len_trailer.as<s4>)
    repeat: expr
    repeat-expr: mdr21.num_records
    if: has_device_streets_by_region
    doc: Streets by region, as a device index lists them.
  has_streets_by_country:
    value: >-
      mdr22.len_body > 0 and mdr22.flags & 0x3f == 0 and mdr22.len_record.as<s4>
      == mdr7.len_flagged_number
  streets_by_country:
    pos: mdr22.ofs_body
    type: street_reference(mdr7.len_flagged_number.as<s4>)
    repeat: expr
    repeat-expr: mdr22.num_records
    if: has_streets_by_country
    doc: Streets by country, as a PC index lists them.
  has_device_streets_by_country:
    value: >-
      mdr22.len_body > 0 and mdr22.flags & 0x03 == 0x02 and mdr22.len_trailer <=
      4 and mdr22.len_record.as<s4> == len_tile_number + mdr22.len_name_offset +
      mdr22.len_trailer + 3
  device_streets_by_country:
    pos: mdr22.ofs_body
    type: >-
      street(len_tile_number.as<s4>, 0, mdr22.len_name_offset.as<s4>,
      mdr22.len_trailer.as<s4>)
    repeat: expr
    repeat-expr: mdr22.num_records
    if: has_device_streets_by_country
    doc: Streets by country, as a device index lists them.
  has_regions:
    value: >-
      mdr23.len_body > 0 and mdr23.flags == 0 and mdr23.len_record.as<s4> ==
      len_tile_number + 7
  regions:
    pos: mdr23.ofs_body
    type: region(len_tile_number.as<s4>)
    repeat: expr
    repeat-expr: mdr23.num_records
    if: has_regions
    doc: Regions by name. PC only.
  has_countries:
    value: >-
      mdr24.len_body > 0 and mdr24.flags == 0 and mdr24.len_record.as<s4> ==
      len_tile_number + 5
  countries:
    pos: mdr24.ofs_body
    type: country(len_tile_number.as<s4>)
    repeat: expr
    repeat-expr: mdr24.num_records
    if: has_countries
    doc: Countries by name.
  has_cities_by_country:
    value: >-
      mdr25.len_body > 0 and mdr25.flags == 0 and mdr25.len_record.as<s4> ==
      mdr5.len_number
  cities_by_country:
    pos: mdr25.ofs_body
    type: reference(mdr5.len_number.as<s4>)
    repeat: expr
    repeat-expr: mdr25.num_records
    if: has_cities_by_country
    doc: MDR5 record numbers, by country.
  has_region_names_by_country:
    value: >-
      mdr26.len_body > 0 and mdr26.flags == 0 and mdr26.len_record.as<s4> ==
      mdr28.len_number
  region_names_by_country:
    pos: mdr26.ofs_body
    type: reference(mdr28.len_number.as<s4>)
    repeat: expr
    repeat-expr: mdr26.num_records
    if: has_region_names_by_country
    doc: MDR28 record numbers, by country. PC only.
  has_cities_by_region:
    value: >-
      mdr27.len_body > 0 and mdr27.flags == 0 and mdr27.len_record.as<s4> ==
      mdr5.len_number
  cities_by_region:
    pos: mdr27.ofs_body
    type: reference(mdr5.len_number.as<s4>)
    repeat: expr
    repeat-expr: mdr27.num_records
    if: has_cities_by_region
    doc: MDR5 record numbers, by region. PC only.
  has_region_names:
    value: >-
      mdr28.len_body > 0 and mdr28.flags == 0x7 and mdr28.len_record.as<s4> ==
      mdr23.len_number + len_string_offset + mdr21.len_number + mdr27.len_number
  region_names:
    pos: mdr28.ofs_body
    type: >-
      region_name(mdr23.len_number.as<s4>, len_string_offset.as<s4>,
      mdr21.len_number.as<s4>, mdr27.len_number.as<s4>)
    repeat: expr
    repeat-expr: mdr28.num_records
    if: has_region_names
    doc: One record for each distinct name of a region. PC only.
  has_country_names:
    value: >-
      mdr29.len_body > 0 and mdr29.flags | 0x39 == 0x3f and
      mdr29.len_record.as<s4> == mdr24.len_number + len_country_string +
      mdr22.len_number + mdr5.len_number + len_country_region +
      len_country_prefix
  country_names:
    pos: mdr29.ofs_body
    type: >-
      country_name(mdr24.len_number.as<s4>, len_country_string.as<s4>,
      mdr22.len_number.as<s4>, mdr5.len_number.as<s4>,
      len_country_region.as<s4>, len_country_prefix.as<s4>)
    repeat: expr
    repeat-expr: mdr29.num_records
    if: has_country_names
    doc: One record for each distinct name of a country.
  has_place_words:
    value: >-
      mdr30.len_body > 0 and mdr30.flags == 0 and mdr30.len_record.as<s4> == 4
  place_words:
    pos: mdr30.ofs_body
    type: word
    repeat: expr
    repeat-expr: mdr30.num_records
    if: has_place_words
    doc: Geographical words, such as "river", whose text is in MDR31.
  has_address_words:
    value: >-
      mdr32.len_body > 0 and mdr32.flags == 0 and mdr32.len_record.as<s4> == 4
  address_words:
    pos: mdr32.ofs_body
    type: word
    repeat: expr
    repeat-expr: mdr32.num_records
    if: has_address_words
    doc: Words of street names, such as "avenue", whose text is in MDR33.
  strings:
    pos: mdr15.ofs_body
    size: mdr15.len_body
    if: mdr15.len_body > 0
    doc: Names in the code page, each ending with a NUL, in no order. PC only.
  string_table:
    pos: mdr15.ofs_body
    size: mdr15.len_body
    type: string_list
    if: mdr15.len_body > 0 and mdr15.flags == 0 and mdr16.len_body == 0
    doc: The same bytes, name by name.
  string_codes:
    pos: mdr16.ofs_body
    size: mdr16.len_body
    type: garmin_huffman_table
    if: mdr15.len_body > 0 and mdr16.len_body > 0
    doc: |
      With this, each name in `strings` starts on a byte and is coded byte by
      byte, its NUL included, and `ofs_string` counts coded bytes. See
      "Compressed index names" in docs/decoding.md. No real sample was available.
  prefix_lists:
    pos: mdr17.ofs_body
    size: mdr17.len_body
    type: garmin_mdr_prefix_lists
    if: mdr17.len_body > 0 and mdr17.flags == 0
    doc: Device only, and not with Unicode.
  place_word_text:
    pos: mdr31.ofs_body
    size: mdr31.len_body
    if: mdr31.len_body > 0
  address_word_text:
    pos: mdr33.ofs_body
    size: mdr33.len_body
    if: mdr33.len_body > 0
types:
  descriptor:
    doc: |
      Where a section is. One that the header is too short for reads nothing
      and stands for an empty section. Sections are stored in any order, and
      the offset of an empty one means nothing.
    params:
      - id: is_present
        type: bool
      - id: len_record_size
        type: s4
      - id: len_flags
        type: s4
    seq:
      - id: offset
        type: 'uint_le((is_present ? 4 : 0).as<s4>)'
      - id: size
        type: 'uint_le((is_present ? 4 : 0).as<s4>)'
      - id: record_size
        type: 'uint_le((is_present ? len_record_size : 0).as<s4>)'
      - id: flag_word
        type: 'uint_le((is_present ? len_flags : 0).as<s4>)'
    instances:
      ofs_body:
        value: offset.value
      len_body:
        value: size.value
      len_record:
        value: record_size.value
      flags:
        value: flag_word.value
      num_records:
        # Go and Rust need both arms of `?:` in one type.
        value: 'len_record > 0 ? (len_body / len_record).as<s8> : 0'
      len_number:
        value: >-
          (num_records > 0xffffff ? 4 : num_records > 0xffff ? 3 :
          num_records > 0xff ? 2 : 1).as<s4>
        doc: The width of a field that holds a record number of this section.
      len_flagged_number:
        value: >-
          (num_records > 0x7fffff ? 4 : num_records > 0x7fff ? 3 :
          num_records > 0x7f ? 2 : 1).as<s4>
        doc: The same, with room for a flag.
      len_name_offset:
        value: (flags.as<s4> / 4 % 2).as<s4>
        doc: In the device form of MDR20 to MDR22.
      len_trailer:
        value: (flags.as<s4> / 8 % 8).as<s4>
        doc: Likewise. Higher flags, as in 0x600E and 0xC000E, change no width.
  tile:
    -webide-representation: '{map_id:dec}'
    params:
      - id: len_ofs_reverse_index
        type: s4
    seq:
      - id: map_id
        type: u4
        doc: As in the TRE header, whatever the file of the tile is called.
      - id: ofs_reverse_index
        type: uint_le(len_ofs_reverse_index.as<s4>)
        doc: File offset of a `garmin_mdr_reverse_index`. PC only.
    instances:
      reverse_index:
        pos: ofs_reverse_index.value
        type: garmin_mdr_reverse_index
        if: ofs_reverse_index.value != 0
  string_list:
    seq:
      - id: texts
        terminator: 0
        repeat: eos
  poi_type:
    seq:
      - id: type_code
        type: u1
      - size: 1
        doc: 0 from mkgmap, 1 or 2 from MapTk.
      - id: subtype
        type: u1
  city:
    params:
      - id: len_tile_number
        type: s4
      - id: len_city_number
        type: s4
      - id: len_area
        type: s4
      - id: len_ofs_string
        type: s4
      - id: len_first_street
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: city_number
        type: uint_le(len_city_number.as<s4>)
        doc: A record of the tile's LBL4.
      - id: label
        type: b22
      - id: spare_bit
        type: b1
      - id: is_new_name
        type: b1
        doc: Clear where the name repeats that of the previous record.
      - id: area
        type: uint_le(len_area.as<s4>)
        doc: A region, or with bit 14 a country.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
      - id: first_street
        type: uint_le(len_first_street.as<s4>)
        doc: A record of MDR20, or 0.
    instances:
      region_number:
        # Go and Rust need both arms of `?:` in one type.
        value: 'area.value & 0x4000 == 0 ? (area.value % 0x4000).as<s8> : 0'
      country_number:
        value: 'area.value & 0x4000 != 0 ? (area.value % 0x4000).as<s8> : 0'
  postcode:
    params:
      - id: len_tile_number
        type: s4
      - id: len_postcode_number
        type: s4
      - id: len_ofs_string
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: postcode_number
        type: uint_le(len_postcode_number.as<s4>)
        doc: A record of the tile's LBL8.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
  street:
    params:
      - id: len_tile_number
        type: s4
      - id: len_ofs_string
        type: s4
      - id: len_name_offset
        type: s4
      - id: len_trailer
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: label
        type: b22
      - id: spare_bit
        type: b1
      - id: is_new_name
        type: b1
        doc: Clear where the name repeats that of the previous record.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
      - id: name_offset
        type: uint_le(len_name_offset.as<s4>)
        doc: |
          Where in the name the part that is sorted begins. With split names a
          street has a record for each word.
      - id: trailer
        type: uint_le(len_trailer.as<s4>)
        doc: Above bit 0, Garmin seems to rank names that share the sorted part.
    instances:
      is_new_tail:
        value: trailer.value % 2 != 0
        doc: Clear where the sorted part repeats that of the previous record.
  poi_group:
    params:
      - id: len_first_poi
        type: s4
    seq:
      - id: group
        type: u1
        doc: |
          1 cities; 2 to 8 the types 0x2A to 0x30; 9 type 0x28; 11 to 13 the
          types 0x64 to 0x66.
      - id: first_poi
        type: uint_le(len_first_poi.as<s4>)
        doc: A record of MDR10.
  grouped_poi:
    params:
      - id: len_flagged_number
        type: s4
    seq:
      - id: subtype
        type: u1
        doc: For a city, the type.
      - id: flagged_number
        type: uint_le(len_flagged_number.as<s4>)
    instances:
      top_bit:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_flagged_number == 1 ? 0x80.as<s8> :
          len_flagged_number == 2 ? 0x8000.as<s8> :
          len_flagged_number == 3 ? 0x800000.as<s8> :
          (0x800000.as<s8> * 0x100.as<s8>).as<s8>
      poi_number:
        value: flagged_number.value % top_bit
        doc: A record of MDR11.
      is_new_name:
        value: flagged_number.value >= top_bit
  poi:
    params:
      - id: len_tile_number
        type: s4
      - id: len_place
        type: s4
      - id: len_ofs_string
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: point_number
        type: u1
        doc: Within the subdivision, from 1, counting indexed points first.
      - id: subdivision
        type: u2
      - id: label
        type: b22
        doc: The name itself, also where the point leads to an LBL6 record.
      - id: spare_bits
        type: b2
      - id: place
        type: uint_le(len_place.as<s4>)
        doc: |
          With the top bit, the MDR5 record of the city that the POI is in.
          Without it, the region or country of a POI that is itself a city.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
    instances:
      top_bit:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_place == 1 ? 0x80.as<s8> : len_place == 2 ? 0x8000.as<s8> :
          len_place == 3 ? 0x800000.as<s8> :
          (0x800000.as<s8> * 0x100.as<s8>).as<s8>
      city_record:
        value: 'place.value >= top_bit ? (place.value - top_bit).as<s8> : 0'
      region_number:
        value: >-
          place.value & 0x4000 == 0 and place.value < top_bit ?
          (place.value % 0x4000).as<s8> : 0
      country_number:
        value: >-
          place.value & 0x4000 != 0 and place.value < top_bit ?
          (place.value % 0x4000).as<s8> : 0
  poi_prefix:
    params:
      - id: len_first_record
        type: s4
    seq:
      - id: prefix
        size: 4
      - id: first_record
        type: uint_le(len_first_record.as<s4>)
        doc: The first record of MDR11 whose name starts so.
  tile_region:
    params:
      - id: len_tile_number
        type: s4
      - id: len_ofs_string
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: region_number
        type: u2
      - id: country_number
        type: u2
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
  tile_country:
    params:
      - id: len_tile_number
        type: s4
      - id: len_ofs_string
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: country_number
        type: u2
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
  type_start:
    params:
      - id: len_first_poi
        type: s4
    seq:
      - id: packed_type
        type: u2
        doc: 0x4000 + type * 32 + subtype. 0xFFFF closes the table.
      - id: first_poi
        type: uint_le(len_first_poi.as<s4>)
        doc: A record of MDR19; in the closing entry, one more than the last.
    instances:
      base:
        value: 0x4000
      num_subtypes:
        value: 32
      closing:
        value: 0xffff
  poi_reference:
    params:
      - id: len_flagged_number
        type: s4
    seq:
      - id: flagged_number
        type: uint_le(len_flagged_number.as<s4>)
    instances:
      top_bit:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_flagged_number == 1 ? 0x80.as<s8> :
          len_flagged_number == 2 ? 0x8000.as<s8> :
          len_flagged_number == 3 ? 0x800000.as<s8> :
          (0x800000.as<s8> * 0x100.as<s8>).as<s8>
      poi_number:
        value: flagged_number.value % top_bit
        doc: A record of MDR11.
      is_new_name:
        value: flagged_number.value >= top_bit
  street_reference:
    params:
      - id: len_flagged_number
        type: s4
    seq:
      - id: flagged_number
        type: uint_le(len_flagged_number.as<s4>)
    instances:
      street_number:
        value: flagged_number.value / 2
        doc: A record of MDR7.
      is_new_name:
        value: flagged_number.value % 2 != 0
  region:
    params:
      - id: len_tile_number
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: region_number
        type: u2
      - id: country_number
        type: u2
      - id: label
        type: b22
      - id: spare_bit
        type: b1
      - id: is_new_name
        type: b1
        doc: Clear where the name repeats that of the previous record.
  country:
    params:
      - id: len_tile_number
        type: s4
    seq:
      - id: tile_number
        type: uint_le(len_tile_number.as<s4>)
      - id: country_number
        type: u2
      - id: label
        type: b22
      - id: spare_bit
        type: b1
      - id: is_new_name
        type: b1
        doc: Clear where the name repeats that of the previous record.
  reference:
    params:
      - id: len_record_number
        type: s4
    seq:
      - id: record_number
        type: uint_le(len_record_number.as<s4>)
  region_name:
    params:
      - id: len_first_region
        type: s4
      - id: len_ofs_string
        type: s4
      - id: len_first_street
        type: s4
      - id: len_first_city
        type: s4
    seq:
      - id: first_region
        type: uint_le(len_first_region.as<s4>)
        doc: A record of MDR23.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
      - id: first_street
        type: uint_le(len_first_street.as<s4>)
        doc: A record of MDR21, or 0.
      - id: first_city
        type: uint_le(len_first_city.as<s4>)
        doc: A record of MDR27, or 0.
  country_name:
    params:
      - id: len_first_country
        type: s4
      - id: len_ofs_string
        type: s4
      - id: len_first_street
        type: s4
      - id: len_first_city
        type: s4
      - id: len_first_region
        type: s4
      - id: len_first_prefix
        type: s4
    seq:
      - id: first_country
        type: uint_le(len_first_country.as<s4>)
        doc: A record of MDR24.
      - id: ofs_string
        type: uint_le(len_ofs_string.as<s4>)
      - id: first_street
        type: uint_le(len_first_street.as<s4>)
        doc: A record of MDR22, or 0.
      - id: first_city
        type: uint_le(len_first_city.as<s4>)
        doc: A record of MDR25, or 0, as wide as a record number of MDR5.
      - id: first_region
        type: uint_le(len_first_region.as<s4>)
        doc: A record of MDR26, or 0.
      - id: first_prefix
        type: uint_le(len_first_prefix.as<s4>)
        doc: An entry of MDR17's list of streets by country, or 0.
  word:
    doc: The text runs up to that of the next word, and has no terminator.
    seq:
      - id: ofs_text
        type: u2
      - size: 2
        doc: Mostly 0.
