meta:
  id: garmin_lbl_filler
  title: Filler after a Garmin label or POI record
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  Zeros up to the next multiple of 2^shift bytes from the start of the section,
  which must be the start of the stream. The section may end before that.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format
params:
  - id: shift
    type: s4
seq:
  - id: zeros
    size: 'len_gap < len_rest ? len_gap : len_rest'
instances:
  len_unit:
    value: (1 << shift).as<s4>
  len_gap:
    value: ((len_unit - _io.pos.as<s4> % len_unit) % len_unit).as<s4>
  len_rest:
    value: (_io.size.as<s4> - _io.pos.as<s4>).as<s4>
