"""From paths to maps: finding files, telling their formats, checking and opening them."""
