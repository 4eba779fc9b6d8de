meta:
  id: garmin_img
  title: Garmin IMG container
  file-extension:
    - img
    - adm
  xref:
    mime: application/x-garmin-map
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_timestamp
  endian: le
  bit-endian: le
doc: |
  A header that imitates a disk's boot sector, a flat directory, and blocks.

  Two steps are left to the caller. If the first byte of the file is not 0, XOR
  every byte with it before parsing. To read a subfile, join the blocks of all
  its entries in order and cut the result to the `len_subfile` of the first.
doc-ref:
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/IMG_File_Format
    OpenStreetMap wiki, IMG File Format
seq:
  - id: mask
    type: u1
    doc: 0 once the file is unmasked.
  - size: 7
  - id: version_major
    type: u1
  - id: version_minor
    type: u1
  - id: update_month
    type: u1
  - id: stored_update_year
    type: u1
  - size: 2
  - id: device_only
    type: u1
    doc: 1 marks a map that desktop programs should not show.
  - id: checksum
    type: u1
    doc: Meant to make all bytes add up to 0. Many writers store 0; no reader tests it.
  - id: disk_signature
    size: 7
    doc: '`DSKIMG` and a NUL.'
  - size: 1
  - id: sectors_per_track
    type: u2
  - id: heads
    type: u2
  - id: cylinders
    type: u2
  - size: 27
  - id: created
    type: garmin_timestamp
  - id: directory_sector
    type: u1
  - id: garmin_signature
    size: 7
    doc: '`GARMIN` and a NUL.'
  - size: 1
  - id: description_start
    size: 20
    doc: Join with `description_end`, then trim. The code page is not stated.
  - id: heads_again
    type: u2
  - id: sectors_per_track_again
    type: u2
  - id: sector_exponent
    type: u1
  - id: cluster_exponent
    type: u1
  - id: block_limit
    type: u2
    doc: The number of blocks plus one in mkgmap's files, at most 0xffff.
  - id: description_end
    size: 30
  - id: reserved1
    size: 315
    doc: Where a real disk has boot code.
  - id: partition
    # C# cannot have a field and a type of one name.
    type: partition_entry
  - id: reserved2
    size: 48
    doc: Three unused partition entries.
  - id: boot_signature
    type: u2
    doc: 0xaa55.
instances:
  update_year:
    # Go does not mix integer types.
    value: >-
      stored_update_year.as<s4> +
      (stored_update_year < 0x63 ? 2000 : 1900).as<s4>
  block_exponent:
    value: sector_exponent.as<s4> + cluster_exponent.as<s4>
  len_block:
    value: 1 << block_exponent
    doc: Block n starts at n times this.
  ofs_leading_entries:
    # Go and Rust need both arms of `?:` in one type.
    value: >-
      ((directory_sector == 0 ? 2.as<s4> : directory_sector.as<s4>) *
      512).as<s4>
  leading_entries:
    pos: ofs_leading_entries
    type: entry
    repeat: until
    repeat-until: _.in_use != 0
    doc: |
      Any free slots, then the entry with a blank name that stands for header
      and directory together. Its size is the offset where the directory ends.
  ofs_entries:
    # Go does not mix integer types.
    value: (ofs_leading_entries + leading_entries.size.as<s4> * 512).as<s4>
  num_entries:
    value: (leading_entries.last.len_subfile.as<s4> - ofs_entries) / 512
  entries:
    pos: ofs_entries
    type: entry
    repeat: expr
    repeat-expr: num_entries
types:
  partition_entry:
    doc: A PC partition entry that spans the file. No reader of maps needs it.
    seq:
      - id: status
        type: u1
      - id: first_head
        type: u1
      - id: first_sector_and_cylinder
        type: u2
      - id: system_type
        type: u1
      - id: last_head
        type: u1
      - id: last_sector_and_cylinder
        type: u2
      - id: first_sector
        type: u4
      - id: sector_count
        type: u4
        doc: One block more than the file has, in mkgmap's files.
  entry:
    -webide-representation: '{name:str}.{extension:str}, {len_subfile:dec} bytes'
    doc: A subfile of more than 240 blocks goes on in the entries that follow.
    seq:
      - id: in_use
        type: u1
        doc: 0 marks a free slot.
      - id: name
        size: 8
      - id: extension
        size: 3
      - id: len_subfile
        type: u4
        doc: 0 in all but the first entry of a subfile.
      - id: flags
        type: u1
        doc: 3 in the directory's own entry.
      - id: part
        type: u1
        doc: Counts the entries of one subfile from 0, modulo 256.
      - id: part_high
        type: u1
        doc: mkgmap counts on here. Garmin's tools may leave 0xff filler instead.
      - id: reserved
        size: 13
      - id: blocks
        type: u2
        repeat: expr
        repeat-expr: 240
        doc: Unused slots are 0xffff.
