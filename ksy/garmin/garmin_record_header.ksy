meta:
  id: garmin_record_header
  title: The three bytes that open each record of a TDB or MPS
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: A reader skips a record whose letter it does not know.
doc-ref:
  - >-
    http://www.memotech.franken.de/FileFormats/
    Herbert Oppmann, Garmin Topographics Database (TDB) File Format: General
    file structure
seq:
  - id: letter
    type: u1
    doc: An ASCII capital that says what the record holds.
  - id: len_body
    type: u2
