"""Raster tiles: the index, the images, and the polygons that place them."""

from tests.builders.garmin_raster import grey_jpeg, placing, raster_tile
from tests.cases import case

WEST, EAST = (-512, -256, 0, 256), (0, -256, 512, 256)
IMAGES = [grey_jpeg(10), grey_jpeg(100)]


@case(".mapset")
def ok__two_images():
    return raster_tile(IMAGES, [WEST, EAST])


@case(".mapset")
def lbl_image_damaged():
    return raster_tile([IMAGES[0], bytes(len(IMAGES[1]))], [WEST, EAST])


@case(".mapset")
def lbl_image_offset_invalid():
    return raster_tile(IMAGES, [WEST, EAST], starts=[0, 0xFFFFFF])


@case(".mapset")
def lbl_images_unchecked():
    return raster_tile(IMAGES, [WEST, EAST], len_record=8)


@case(".mapset")
def rgn_image_number_invalid():
    return raster_tile(IMAGES, polygons=[placing(2, WEST, len(IMAGES[0]))])


@case(".mapset")
def rgn_image_place_invalid():
    triangle = [(0, 0), (100, 0), (0, 100)]
    upside_down = placing(0, (0, 256, 512, -256), len(IMAGES[0]), outline=triangle)
    return raster_tile(IMAGES, polygons=[upside_down])


@case(".mapset")
def rgn_image_length_mismatch():
    return raster_tile(IMAGES, polygons=[placing(0, WEST, 5)])
