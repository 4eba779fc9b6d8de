meta:
  id: garmin_typ_color
  title: Color in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: 'Blue comes first: #112233 is stored as 33 22 11.'
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Basic data types,
    Color
seq:
  - id: blue
    type: u1
  - id: green
    type: u1
  - id: red
    type: u1
