meta:
  id: garmin_gmp
  title: Garmin tile in one subfile (GMP)
  file-extension: gmp
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  The headers and sections of a tile's TRE, RGN, LBL, NET, NOD, DEM, MAR and
  MET, in any order. Every section offset counts from the start of the GMP, so
  each embedded header is parsed by its own spec on this same stream. An offset
  of 0 means that the part is absent.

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
