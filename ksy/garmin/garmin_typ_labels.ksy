meta:
  id: garmin_typ_labels
  title: Name of a style in a Garmin TYP, in several languages
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_varint
  endian: le
  bit-endian: le
doc: Text is in the code page of the TYP header.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Label
seq:
  - id: len_body
    type: garmin_varint
  - id: body
    size: len_body.value
    type: label_list
types:
  label_list:
    seq:
      - id: labels
        type: label
        repeat: eos
  label:
    seq:
      - id: language_code
        type: u1
      - id: text
        terminator: 0
    instances:
      language:
        value: language_code
        enum: language_name
enums:
  language_name:
    0: unspecified
    1: french
    2: german
    3: dutch
    4: english
    5: italian
    6: finnish
    7: swedish
    8: spanish
    9: basque
    10: catalan
    11: galician
    12: welsh
    13: gaelic
    14: danish
    15: norwegian
    16: portuguese
    17: slovak
    18: czech
    19: croatian
    20: hungarian
    21: polish
    22: turkish
    23: greek
    24: slovenian
    25: russian
    26: estonian
    27: latvian
    28: romanian
    29: albanian
    30: bosnian
    31: lithuanian
    32: serbian
    33: macedonian
    34: bulgarian
    35: brazilian_portuguese
    36: korean
    37: japanese
    38: simplified_chinese
    39: traditional_chinese
    40: thai
    41: arabic
    42: belarusian
    43: ukrainian
    44: moldavian
    45: montenegrin
    46: irish_gaelic
    47: hebrew
    48: icelandic
    49: maltese
    50: uzbek
    52: hindi
    53: indonesian
