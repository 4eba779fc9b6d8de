meta:
  id: garmin_idx
  title: Garmin IDX subfile
  file-extension: idx
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_timestamp
  endian: le
  bit-endian: le
doc: |
  Of unknown purpose. It lacks the common header, and nothing is known of what
  follows its own.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: IDX file format
seq:
  - id: len_header
    type: u4
    doc: 52.
  - id: name
    size: 22
    terminator: 0
    if: len_header >= 52
    doc: The file's own, such as `ISM.IDX`.
  - id: created
    type: garmin_timestamp
    if: len_header >= 52
  - size: 19
    if: len_header >= 52
