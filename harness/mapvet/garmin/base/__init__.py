"""What all Garmin formats share: subfiles, sections, code pages and units."""
