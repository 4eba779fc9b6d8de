meta:
  id: mapsforge_string
  title: Mapsforge string
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - mapsforge_vbe_u
  endian: be
  bit-endian: be
-webide-representation: '{value}'
doc: |
  A length and that many bytes of UTF-8. The text is an instance, so that bad
  text does not end the parse of the record around it.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: General remarks
seq:
  - id: len_data
    type: mapsforge_vbe_u
  - id: data
    size: len_data.value
instances:
  value:
    value: data.to_s("UTF-8")
