meta:
  id: garmin_lbl_pointer
  title: Pointer to a Garmin label
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
-webide-representation: '{pointer}'
doc: |
  The label starts pointer * 2^label_shift bytes into LBL1. A pointer of 0
  means no label. The two flags belong to the record that holds the pointer.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format
seq:
  - id: pointer
    type: b22
  - id: flag_22
    type: b1
  - id: flag_23
    type: b1
