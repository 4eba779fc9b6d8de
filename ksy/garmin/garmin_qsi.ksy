meta:
  id: garmin_qsi
  title: Garmin QSI subfile
  file-extension: qsi
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  Usually named QSIINDEX.QSI. Nothing is known of it but the first three bytes.

  No real sample was available, so this was tried on synthetic files alone.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: QSI file format
seq:
  - id: magic
    contents: QSI
  - size-eos: true
