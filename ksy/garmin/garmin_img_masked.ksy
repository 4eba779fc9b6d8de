meta:
  id: garmin_img_masked
  title: Garmin IMG container with an XOR mask
  file-extension: img
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_img
  endian: le
  bit-endian: le
doc: |
  Opens an IMG whose first byte is not 0. It holds the whole file in memory, so
  a reader of large maps does better to take the mask off in its own stream.
doc-ref:
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/IMG_File_Format
    OpenStreetMap wiki, IMG File Format
seq:
  - id: mask
    type: u1
instances:
  unmasked:
    pos: 0
    size-eos: true
    type: garmin_img
    process: xor(mask)
