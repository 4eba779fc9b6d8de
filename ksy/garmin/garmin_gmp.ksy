meta:
  id: garmin_gmp
  title: Garmin tile in one subfile (GMP)
  file-extension: gmp
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_dem
    - garmin_lbl
    - garmin_mar
    - garmin_met
    - garmin_net
    - garmin_nod
    - garmin_rgn
    - garmin_tile
    - garmin_tre
  endian: le
  bit-endian: le
doc: |
  The headers and sections of a tile's TRE, RGN, LBL, NET, NOD, DEM, MAR and
  MET, in any order. Every section offset counts from the start of the GMP, so
  each embedded header is parsed by its own spec on this same stream. An offset
  of 0 means that the part is absent. `tile` leads on to objects and roads.

  Tried on files from open-source writers. No GMP made by Garmin was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: GMP file format
seq:
  - id: common
    type: garmin_common_header
  - -layout-id: unknown_slot
    size: 4
    doc: Possibly an offset. Only 0 has been seen.
  - id: ofs_tre
    type: u4
  - id: ofs_rgn
    type: u4
  - id: ofs_lbl
    type: u4
  - id: ofs_net
    type: u4
  - id: ofs_nod
    type: u4
  - id: ofs_dem
    type: u4
  - id: ofs_mar
    type: u4
    if: common.len_header >= 53
  - id: ofs_old_met
    type: u4
    if: common.len_header >= 57
    doc: 0 when the header reaches `ofs_met`.
  - id: ofs_met
    type: u4
    if: common.len_header >= 61
instances:
  tre:
    pos: ofs_tre
    type: garmin_tre
    if: ofs_tre != 0
  rgn:
    pos: ofs_rgn
    type: garmin_rgn
    if: ofs_rgn != 0
  lbl:
    pos: ofs_lbl
    type: garmin_lbl
    if: ofs_lbl != 0
  net:
    pos: ofs_net
    type: garmin_net
    if: ofs_net != 0
  nod:
    pos: ofs_nod
    type: garmin_nod
    if: ofs_nod != 0
  dem:
    pos: ofs_dem
    type: garmin_dem
    if: ofs_dem != 0
  mar:
    # C# needs a cast on any field that may be absent.
    pos: ofs_mar.as<s8>
    type: garmin_mar
    if: common.len_header >= 53 and ofs_mar != 0
  ofs_met_header:
    value: >-
      common.len_header >= 61 ? ofs_met.as<s8> :
      common.len_header >= 57 ? ofs_old_met.as<s8> : 0.as<s8>
  met:
    pos: ofs_met_header
    type: garmin_met
    if: ofs_met_header != 0
  tile:
    type: garmin_tile(tre, rgn, lbl, net, nod, ofs_net != 0, ofs_nod != 0)
    if: ofs_tre != 0 and ofs_rgn != 0 and ofs_lbl != 0
