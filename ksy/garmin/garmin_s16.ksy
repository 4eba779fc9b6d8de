meta:
  id: garmin_s16
  title: Garmin S16 subfile
  file-extension: s16
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  Nothing is known of it, except that it lacks the common header. It can be
  told only by its extension in a container's directory.

  No real sample was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: S16 file format
seq:
  - size-eos: true
