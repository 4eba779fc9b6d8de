"""The files that list what a map set holds: TDB, MPS, MDX and Info.xml."""
