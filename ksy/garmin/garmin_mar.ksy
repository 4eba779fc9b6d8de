meta:
  id: garmin_mar
  title: Garmin MAR subfile
  file-extension: mar
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  Probably the marine data of a BlueChart tile. Even the common header is an
  inference, from the slot that a GMP has for it. No other field is known.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MAR file format
seq:
  - id: common
    type: garmin_common_header
