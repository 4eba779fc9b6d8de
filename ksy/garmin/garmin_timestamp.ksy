meta:
  id: garmin_timestamp
  title: Garmin date and time
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  A time of unstated zone. Producers disagree on the year's origin, some count
  months from 0, and one swaps month and day. No reader depends on it.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Common basic
    structure
seq:
  - id: stored_year
    type: u2
  - id: month
    type: u1
  - id: day
    type: u1
  - id: hour
    type: u1
  - id: minute
    type: u1
  - id: second
    type: u1
instances:
  year:
    # Go does not mix integer types.
    value: >-
      stored_year.as<s4> +
      (stored_year < 100 ? 2000 : stored_year < 200 ? 1900 : 0).as<s4>
