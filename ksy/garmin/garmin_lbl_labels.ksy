meta:
  id: garmin_lbl_labels
  title: The labels of a Garmin tile (LBL1)
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_lbl_filler
  endian: le
  bit-endian: be
doc: |
  Labels in the order stored, which has no meaning. To read just one, seek to
  its pointer * 2^shift and parse an `entry`.

  These control codes occur in every coding:

  * 0x01 to 0x06: draw the road number that follows in a shield
  * 0x1B, 0x1E: a prefix ends; shown as nothing, and as a space
  * 0x1C, 0x1F: a suffix starts; shown as nothing, and as a space
  * 0x1D: an abbreviation follows

  Heights in labels are in feet.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format
params:
  - id: is_six_bit
    type: bool
  - id: shift
    type: s4
seq:
  - id: reserved
    size: 1
    doc: Pointer 0 means no label, so none starts here. 0 or 0xFF.
  - id: filler
    type: garmin_lbl_filler(shift)
  - id: entries
    type: entry(is_six_bit, shift)
    repeat: eos
types:
  entry:
    -webide-representation: '{text:str}'
    params:
      - id: is_six_bit
        type: bool
      - id: shift
        type: s4
    seq:
      - id: text
        terminator: 0
        if: not is_six_bit
        doc: In the header's code page, whether the coding is 9 or 10.
      - id: packed
        type: six_bit_text
        if: is_six_bit
      - id: filler
        type: garmin_lbl_filler(shift)
  six_bit_text:
    doc: |
      Four codes to three bytes, high bit first. A code of 0x30 or more ends the
      label, and only the byte in which it begins is sure to be stored.

      Plain codes: 0x00 space, 0x01-0x1A A-Z, 0x1D-0x1F the control codes of
      those values, 0x20-0x29 digits, 0x2A-0x2F shields 1 to 6.

      0x1C shifts the next code to symbols: 0x00 `@`, 0x01-0x0F `!` to `/`,
      0x1A-0x1F `:` to `?`, 0x2B-0x2F `[` to `_`.

      0x1B shifts the next code to lower case: 0x00 backtick, 0x01-0x1A a-z,
      0x20-0x29 digits, 0x2B and 0x2C the control codes 0x1B and 0x1C.

      See "6-bit labels" in docs/decoding.md.
    seq:
      - id: groups
        type: six_bit_group
        repeat: until
        repeat-until: _.is_last
  six_bit_group:
    doc: Up to four codes. An end code, and each code after it, reads as 0x30 or more.
    seq:
      - id: byte0
        type: u1
      - id: byte1
        type: u1
        if: code0 < 0x30 and byte0 % 4 != 3
      - id: byte2
        type: u1
        # C# needs a cast on any field that may be absent.
        if: code1 < 0x30 and byte1.as<s4> % 16 < 12
    instances:
      code0:
        value: (byte0.as<s4> / 4).as<s4>
      code1:
        value: >-
          code0 < 0x30 and byte0 % 4 != 3 ?
          (byte0.as<s4> % 4 * 16 + byte1.as<s4> / 16).as<s4> : 0x3f.as<s4>
      code2:
        value: >-
          code1 < 0x30 and byte1.as<s4> % 16 < 12 ?
          (byte1.as<s4> % 16 * 4 + byte2.as<s4> / 64).as<s4> : 0x3f.as<s4>
      code3:
        value: 'code2 < 0x30 ? (byte2.as<s4> % 64).as<s4> : 0x3f.as<s4>'
      is_last:
        value: code3 >= 0x30
enums:
  mark:
    0x1b: prefix_end
    0x1c: suffix_start
    0x1d: abbreviation
    0x1e: spaced_prefix_end
    0x1f: spaced_suffix_start
