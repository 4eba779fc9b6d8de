meta:
  id: garmin_typ_bitmap
  title: Icon bitmap in a Garmin TYP
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_typ_color
  endian: le
  bit-endian: le
doc: |
  Rows run from the top, and pixels are packed from the low bit of each byte.
  With a palette, a pixel is an index and each row fills whole bytes. Without
  one, a pixel is a color as the palette of that mode would store it.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format,
    Bitmap
params:
  - id: width
    type: s4
  - id: height
    type: s4
    doc: 0 reads a palette alone.
  - id: is_variant
    type: bool
    doc: |
      Writers disagree on two layouts without a palette, and nothing in a file
      says which it has. False is mkgmap's true color. True gives mode 16 one
      bit a pixel, all transparent, and pads each row of mode 32 to a byte.
      Take the reading under which the style ends where the next one starts.
seq:
  - id: num_colors
    type: u1
  - id: mode_code
    type: u1
    valid:
      any-of: [0, 16, 32]
  - id: colors
    type: garmin_typ_color
    repeat: expr
    repeat-expr: num_colors
    if: mode_code != 32
  - id: alpha_palette
    size: (num_colors.as<s4> * 7 + 1) / 2
    type: alpha_color_list(num_colors)
    if: mode_code == 32
  - id: transparent_color
    type: garmin_typ_color
    if: mode_code == 16 and is_true_color
  - id: pixels
    size: len_pixels
instances:
  mode:
    value: mode_code
    enum: color_mode
  is_true_color:
    value: num_colors == 0 and not (is_variant and mode_code == 16)
  num_indices:
    # Go does not mix integer types.
    value: 'num_colors.as<s4> + (mode_code == 16 ? 1 : 0).as<s4>'
    doc: In mode 16, the index after the palette is transparent.
  bits_per_pixel:
    value: >-
      is_true_color ? (mode_code == 32 ? 28 : 24) :
      num_indices < 2 ? 1 : num_indices < 4 ? 2 : num_indices < 16 ? 4 : 8
    doc: Two indices do take 2 bits, and sixteen take 8.
  has_padded_rows:
    value: is_variant or not is_true_color
  len_pixels:
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      has_padded_rows ?
      ((width * bits_per_pixel.as<s4> + 7) / 8 * height).as<s4> :
      ((width * height * bits_per_pixel.as<s4> + 7) / 8).as<s4>
types:
  alpha_color_list:
    params:
      - id: num_colors
        type: u1
    seq:
      - id: colors
        type: alpha_color
        repeat: expr
        repeat-expr: num_colors
  alpha_color:
    doc: 28 bits, so every second one starts in the middle of a byte.
    seq:
      - id: blue
        type: b8
      - id: green
        type: b8
      - id: red
        type: b8
      - id: transparency
        type: b4
        doc: 0 is opaque and 15 invisible.
enums:
  color_mode:
    0: solid
    16: one_transparent
    32: alpha
