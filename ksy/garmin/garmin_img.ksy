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
    - garmin_dem
    - garmin_gmp
    - garmin_idx
    - garmin_lbl
    - garmin_mar
    - garmin_md2
    - garmin_mdr
    - garmin_met
    - garmin_mps
    - garmin_net
    - garmin_nod
    - garmin_qsi
    - garmin_rgn
    - garmin_s16
    - garmin_snr
    - garmin_srt
    - garmin_tile
    - garmin_timestamp
    - garmin_tre
    - garmin_trf
    - garmin_typ
  endian: le
  bit-endian: le
doc: |
  A header that imitates a disk's boot sector, a flat directory, and blocks.

  `subfiles` leads to each subfile whose blocks are one ascending run, and from
  a TRE by `siblings` to its tile. Kaitai Struct cannot join scattered blocks:
  see "Unmasking and joining blocks" in docs/decoding.md.

  If the first byte of the file is not 0, every byte is XORed with it. Undo that
  before parsing, or open the file with `garmin_img_masked`.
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
  subfiles:
    pos: ofs_entries
    type: subfile(_index.as<s4>)
    repeat: expr
    repeat-expr: entries.size
    doc: One for each of `entries`. Only the first entry of a subfile leads on.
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
  subfile:
    -webide-representation: '{listing}'
    params:
      - id: index
        type: s4
    seq:
      - id: listing
        type: entry
    instances:
      has_content:
        value: >-
          listing.in_use != 0 and listing.len_subfile > 0 and listing.part == 0
          and listing.name[0] > 0x20
      num_blocks:
        value: ((listing.len_subfile.as<s8> - 1) / _root.len_block.as<s8> + 1).as<s4>
        if: has_content
      run:
        type: block_run(index, num_blocks.as<s4>)
        if: has_content
      is_one_run:
        value: 'has_content ? run.blocks_seen.last.is_in_place : false'
      ofs_run:
        value: (listing.blocks[0].as<s8> * _root.len_block.as<s8>).as<s8>
        if: is_one_run
      len_run:
        value: listing.len_subfile.as<s8>
        if: is_one_run
      subfile_kind:
        value: listing.extension.to_s("ASCII")
        if: is_one_run
      body:
        pos: ofs_run.as<s8>
        size: len_run.as<s8>
        type:
          switch-on: subfile_kind
          cases:
            '"DEM"': garmin_dem
            '"GMP"': garmin_gmp
            '"IDX"': garmin_idx
            '"LBL"': garmin_lbl
            '"MAR"': garmin_mar
            '"MD2"': garmin_md2
            '"MDR"': garmin_mdr
            '"MET"': garmin_met
            '"MPS"': garmin_mps
            '"NET"': garmin_net
            '"NOD"': garmin_nod
            '"QSI"': garmin_qsi
            '"RGN"': garmin_rgn
            '"S16"': garmin_s16
            '"SNR"': garmin_snr
            '"SRT"': garmin_srt
            '"TRE"': garmin_tre
            '"TRF"': garmin_trf
            '"TYP"': garmin_typ
        if: is_one_run
      siblings:
        type: tile_subfiles(index)
        if: 'is_one_run ? subfile_kind == "TRE" : false'
  block_run:
    doc: Follows a subfile's blocks to the last, or to the first that is out of place.
    params:
      - id: first_entry
        type: s4
      - id: num_needed
        type: s4
    seq:
      - id: blocks_seen
        # Not `_index`, which Go counts from 1 under `repeat: until`.
        type: run_block(first_entry, blocks_seen.size.as<s4>)
        repeat: until
        repeat-until: not _.is_in_place or _.number + 1 >= num_needed
  run_block:
    params:
      - id: first_entry
        type: s4
      - id: number
        type: s4
    instances:
      entry_index:
        value: (first_entry + number / 240).as<s4>
      is_in_place:
        value: >-
          entry_index < _root.num_entries.as<s4> ?
          _root.subfiles[entry_index].listing.in_use != 0 and
          _root.subfiles[entry_index].listing.blocks[number % 240].as<s4> ==
          _root.subfiles[first_entry].listing.blocks[0].as<s4> + number : false
  tile_subfiles:
    doc: The subfiles that have the name of a TRE, wherever the directory lists them.
    params:
      - id: tre_index
        type: s4
    instances:
      tre:
        pos: _root.subfiles[tre_index].ofs_run.as<s8>
        size: _root.subfiles[tre_index].len_run.as<s8>
        type: garmin_tre
      rgn_search:
        # Rust cannot pass a bare string literal, here and below.
        type: search(tre_index, "RGN" + "")
      rgn:
        pos: rgn_search.ofs_found
        size: rgn_search.len_found
        type: garmin_rgn
        if: rgn_search.is_found
      lbl_search:
        type: search(tre_index, "LBL" + "")
      lbl:
        pos: lbl_search.ofs_found
        size: lbl_search.len_found
        type: garmin_lbl
        if: lbl_search.is_found
      net_search:
        type: search(tre_index, "NET" + "")
      net:
        pos: net_search.ofs_found
        size: net_search.len_found
        type: garmin_net
        if: net_search.is_found
      nod_search:
        type: search(tre_index, "NOD" + "")
      nod:
        pos: nod_search.ofs_found
        size: nod_search.len_found
        type: garmin_nod
        if: nod_search.is_found
      tile:
        type: >-
          garmin_tile(tre, rgn, lbl, net, nod, net_search.is_found,
          nod_search.is_found)
        if: rgn_search.is_found and lbl_search.is_found
  search:
    doc: Looks through the directory for a sibling that is stored in one run.
    params:
      - id: tre_index
        type: s4
      - id: wanted_kind
        type: str
    seq:
      - id: candidates
        type: candidate(tre_index, wanted_kind, candidates.size.as<s4>)
        repeat: until
        repeat-until: _.is_match or _.index + 1 >= _root.num_entries.as<s4>
    instances:
      is_found:
        value: candidates.last.is_match
      ofs_found:
        value: 'is_found ? _root.subfiles[candidates.last.index].ofs_run.as<s8> : 0.as<s8>'
      len_found:
        value: 'is_found ? _root.subfiles[candidates.last.index].len_run.as<s8> : 0.as<s8>'
  candidate:
    params:
      - id: tre_index
        type: s4
      - id: wanted_kind
        type: str
      - id: index
        type: s4
    instances:
      is_match:
        # Not `and`, on whose right Go evaluates an instance in any case.
        value: >-
          _root.subfiles[index].listing.name !=
          _root.subfiles[tre_index].listing.name ? false :
          not _root.subfiles[index].is_one_run ? false :
          _root.subfiles[index].subfile_kind == wanted_kind
