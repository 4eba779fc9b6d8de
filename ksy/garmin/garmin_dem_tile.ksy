meta:
  id: garmin_dem_tile
  title: Record of one tile of heights in a Garmin DEM
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  A height is `lowest` plus a sample of 0 to `span`. With a span of 0 there is
  no stream and all samples are 0.

  Kaitai Struct cannot express the stream, whose length is not stored. It is
  JPEG-LS (ITU-T T.87) with MAXVAL = span and RESET = 64, high bit first, filled
  up to a whole byte, but for these points:

  * There are no markers and no bit stuffing.
  * Of the samples to the left (a), above (b) and above left (c), run mode is
    entered whenever a = b, and so at the start of each row. The row above the
    first is all 0.
  * Other samples share one context. The prediction is a + b - c, held within
    0 to span, with no bias correction. The error is negated when a > b.
  * A context's sum of errors, A, wraps modulo 65536.

  See "The DEM stream" in docs/decoding.md.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: DEM file format
params:
  - id: record_format
    type: s4
    doc: From the level's record.
seq:
  - id: ofs_stream
    type: uint_le(offset_width)
    doc: From the level's `ofs_streams`.
  - id: narrow_lowest
    type: s1
    if: (record_format & 4) == 0
  - id: wide_lowest
    type: s2
    if: (record_format & 4) != 0
  - id: narrow_span
    type: u1
    if: (record_format & 8) == 0
  - id: wide_span
    type: u2
    if: (record_format & 8) != 0
  - id: stored_void_flags
    type: u1
    if: (record_format & 16) != 0
instances:
  offset_width:
    value: (record_format % 4 + 1).as<s4>
  lowest:
    value: '((record_format & 4) == 0 ? narrow_lowest.as<s4> : wide_lowest.as<s4>).as<s4>'
  span:
    value: '((record_format & 8) == 0 ? narrow_span.as<s4> : wide_span.as<s4>).as<s4>'
  void_flags:
    value: '((record_format & 16) != 0 ? stored_void_flags.as<s4> : 0).as<s4>'
    doc: |
      With 2, a sample equal to `span` stands for no height. No other bit has
      been seen; each is thought to take one more value from the top.
enums:
  format_bits:
    3:
      id: offset_width
      doc: With the three below, the masks of `record_format`.
    4: wide_lowest
    8: wide_span
    16: void_flags
