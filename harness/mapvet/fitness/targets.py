"""Devices and programs, and what each is reported to refuse. Every limit cites its source."""

from typing import NamedTuple

from mapvet.core.errors import UsageError
from mapvet.core.rules import Severity


class Limit(NamedTuple):
    code: str
    """The rule that finds it."""
    text: str
    """What the source reports, as a sentence that can follow a finding's message."""
    source: str
    severity: Severity = Severity.ERROR
    most: int | None = None
    """For a rule on a number, the highest that works."""
    unless: str | None = None
    """A file with a finding of this code is exempt."""
    fix: str | None = None
    """In place of the rule's advice, where that does not suit the target."""


class Target(NamedTuple):
    name: str
    title: str
    families: tuple[str, ...]
    limits: tuple[Limit, ...]


def _warning(limit: Limit) -> Limit:
    return limit._replace(severity=Severity.WARNING)


def _reads_only(what: str, source: str) -> Limit:
    return Limit("TARGET_FORMAT_UNSUPPORTED", f"It reads {what} maps.", source)


_GITHUB = "https://github.com/"
_MKGMAP = f"{_GITHUB}openstreetmap/mkgmap/"
_MKGMAP_LIST = "https://www.mkgmap.org.uk/pipermail/mkgmap-dev/"
_IMGFORGE = f"{_GITHUB}allfab/garmin-img-forge/"
_IMGFORGE_PITFALLS = f"{_IMGFORGE}blob/30c3d76/site/docs-en/the-project/wins-and-pitfalls.md"
_GARMIN_GUIDE = "http://www.wanderreiterweb.de/Praxistests/karten-Tricks.htm"
_QMAPSHACK = f"{_GITHUB}Maproom/qmapshack/"
_QMAPSHACK_READER = f"{_QMAPSHACK}blob/HEAD/src/qmapshack/map/CMapIMG.cpp"
_GPXSEE = f"{_GITHUB}tumic0/GPXSee/"
_GPXSEE_READERS = f"{_GPXSEE}blob/7a161fa/src/map/IMG/"
_MAPSFORGE = f"{_GITHUB}mapsforge/mapsforge/"
_MAPSFORGE_SPEC = f"{_MAPSFORGE}blob/master/docs/Specification-Binary-Map-File.md"
_WAHOO_GUIDE = f"{_GITHUB}treee111/wahooMapsCreator/blob/HEAD/docs/COPY_TO_WAHOO.md"
_VERSIONS = f"{_GITHUB}cgeo/cgeo/issues/7071"

_ANY_UNIT = (
    _reads_only("Garmin", _GARMIN_GUIDE),
    Limit("TARGET_CONTAINER_NEEDED", "A unit loads the .img files of its card.", _GARMIN_GUIDE),
    Limit("ZIP_NOT_UNPACKED", "A unit loads the .img files of its card.", _GARMIN_GUIDE),
    Limit(
        "IMG_TOO_LARGE",
        "A unit's FAT32 card cannot hold the file.",
        f"{_GITHUB}der-stefan/OpenTopoMap/issues/378",
    ),
    Limit(
        "TRE_DESCRIPTOR_BLANK", "An Alpha 100 crashed, or left the tile out.", _IMGFORGE_PITFALLS
    ),
)
_UNICODE = Limit(
    "LBL_CODE_PAGE_UNICODE",
    "Many recent units, such as the Oregon 750 and the GPSMAP 276Cx, take Unicode only in maps "
    "that Garmin has signed.",
    f"{_MKGMAP_LIST}2017q3/027056.html",
    unless="TRE_LOCKED",
    fix="Get or build the map in a Windows code page (mkgmap: --latin1 or --code-page).",
)
_DIRECTORY = Limit(
    "IMG_DIRECTORY_LARGE",
    "An Alpha 100 rebooted on 4,095 entries; about 550 worked.",
    _IMGFORGE_PITFALLS,
    fix="Cut larger tiles (splitter: --max-nodes), or divide the map.",
)
_BACKGROUND = Limit(
    "TARGET_BACKGROUND_MISSING", "An Alpha 100 drew nothing of such a map.", _IMGFORGE_PITFALLS
)
_PARAMETERS = Limit(
    "TARGET_PARAMETERS_BLANK",
    "The author of imgforge, who tests on an Alpha 100, reports that firmware needs them.",
    f"{_IMGFORGE}commit/d33418f",
)
_GPXSEE_LIMITS = (
    Limit("TRE_LEVEL_EMPTY", "GPXSee drops the tile.", f"{_GPXSEE_READERS}trefile.cpp"),
    Limit("TRE_LEVELS_ALL_INHERITED", "GPXSee drops the tile.", f"{_GPXSEE_READERS}trefile.cpp"),
    Limit(
        "IMG_LAST_BLOCK_SHORT",
        "GPXSee reads only whole blocks.",
        f"{_GPXSEE_READERS}imgdata.cpp",
        fix="Fill the file up with zeros to the end of its last block.",
    ),
    Limit(
        "TARGET_SIGNATURES_UNSUPPORTED",
        "GPXSee says that debug maps are not supported.",
        f"{_GPXSEE}blob/HEAD/src/map/mapsforge/mapdata.cpp",
    ),
)
_DEGENERATE = Limit(
    "TRE_SUBDIVISION_DEGENERATE",
    "GPXSee 7.35 dropped the whole level; later versions draw it.",
    f"{_GPXSEE}issues/319",
    fix="Use a later GPXSee than 7.35.",
)
_ANY_APP = (
    _reads_only("Mapsforge", _MAPSFORGE_SPEC),
    Limit(
        "ZIP_NOT_UNPACKED",
        "An app could not open a map that was still packed.",
        f"{_GITHUB}OpenTracksApp/OSMDashboard/issues/104",
    ),
    Limit(
        "MAPSFORGE_TILE_TOO_LARGE",
        "The library leaves a tile above its limit blank.",
        f"{_MAPSFORGE}issues/619",
    ),
)
_OLD_READER = Limit(
    "MAPSFORGE_OLD_READER_LIMIT",
    "Early libraries leave such tiles blank (issues 504, 519 and 619 of Mapsforge).",
    f"{_MAPSFORGE}issues/519",
    fix="Update the app, or write the map with less detail or a higher base zoom "
    "(zoom-interval-conf).",
)

_TARGETS = (
    Target(
        "garmin-old",
        "Older Garmin units, such as the eTrex Vista HCx and the nüvi 700",
        ("garmin",),
        (
            *_ANY_UNIT,
            _UNICODE._replace(text="A nüvi did not load Unicode maps."),
            Limit(
                "TARGET_FILE_NAME_IGNORED",
                "A nüvi 700 reads only gmapsupp.img from a card.",
                "http://www.poi-factory.com/node/43760",
            ),
            _DIRECTORY,
            *map(_warning, (_BACKGROUND, _PARAMETERS)),
        ),
    ),
    Target(
        "garmin-recent",
        "Recent Garmin units, such as the Oregon 750 and the GPSMAP 276Cx",
        ("garmin",),
        (*_ANY_UNIT, _UNICODE, *map(_warning, (_DIRECTORY, _BACKGROUND, _PARAMETERS))),
    ),
    Target(
        "garmin-alpha100",
        "Garmin's Alpha 100, whose firmware is the strictest on record",
        ("garmin",),
        (*_ANY_UNIT, _DIRECTORY, _BACKGROUND, _PARAMETERS),
    ),
    Target(
        "basecamp",
        "Garmin BaseCamp, with MapInstall",
        ("garmin",),
        (
            _reads_only("Garmin", _IMGFORGE_PITFALLS),
            Limit("NOD_CLASS_LENGTHS_INVALID", "BaseCamp hung.", f"{_IMGFORGE}commit/1e03e2d"),
            Limit(
                "TARGET_MAP_HIDDEN",
                "Desktop programs do not read such a map from a unit or its card.",
                "http://www.mkgmap.org.uk/doc/options",
            ),
            Limit(
                "SET_TYP_NAME_RISKY",
                "MapInstall on macOS refused a TYP with capitals in its name.",
                f"{_GITHUB}der-stefan/OpenTopoMap/pull/256",
                Severity.WARNING,
            ),
        ),
    ),
    Target(
        "mapsource",
        "Garmin MapSource",
        ("garmin",),
        (
            _reads_only("Garmin", f"{_MKGMAP_LIST}attachments/20180520/751c1963/attachment.html"),
            Limit(
                "SET_SORT_MISMATCH",
                "MapSource crashed where tiles and index named different orders.",
                f"{_MKGMAP}commit/1b46307f44621ad7929ec167586ae55f7758439b",
            ),
            Limit(
                "IMG_NAME_INVALID",
                "MapSource crashed on a path that was stored as a name.",
                f"{_MKGMAP}commit/e61d960f710dac85fa374a18b12540166552959b",
            ),
            Limit(
                "TARGET_TILES_TOO_MANY",
                "One user found that MapSource fails above 2,025 tiles.",
                f"{_MKGMAP_LIST}attachments/20180520/751c1963/attachment.html",
                Severity.WARNING,
                most=2025,
            ),
        ),
    ),
    Target(
        "qmapshack",
        "QMapShack",
        ("garmin",),
        (
            _reads_only("Garmin", _QMAPSHACK_READER),
            Limit(
                "TARGET_GMP_UNSUPPORTED",
                "QMapShack says that it cannot read the NT format.",
                f"{_QMAPSHACK}issues/614",
            ),
            Limit(
                "TARGET_CONTAINER_NEEDED",
                "QMapShack does not open .gmap folders.",
                f"{_QMAPSHACK}issues/228",
            ),
            Limit(
                "TRE_LOCKED",
                "QMapShack refuses locked maps.",
                _QMAPSHACK_READER,
                fix="Use the map with Garmin's own programs and devices.",
            ),
            Limit(
                "TARGET_BLOCKS_SCATTERED",
                "QMapShack takes only the first block number of each subfile.",
                _QMAPSHACK_READER,
            ),
            Limit("IMG_TOO_LARGE", "QMapShack keeps offsets in 32 bits.", _QMAPSHACK_READER),
            Limit(
                "TYP_CODE_PAGE_UNKNOWN",
                "QMapShack crashed on a TYP with code page 0.",
                f"{_QMAPSHACK}issues/204",
            ),
        ),
    ),
    Target("gpxsee", "GPXSee", ("garmin", "mapsforge"), (*_GPXSEE_LIMITS, _warning(_DEGENERATE))),
    Target(
        "gpxsee-7.35",
        "GPXSee 7.35, which was stricter about subdivisions",
        ("garmin",),
        (_reads_only("Garmin", _DEGENERATE.source), _DEGENERATE),
    ),
    Target(
        "wahoo",
        "Wahoo ELEMNT, BOLT and ROAM",
        ("mapsforge",),
        (
            _reads_only("Mapsforge", _WAHOO_GUIDE),
            Limit(
                "LZMA_FRAMING_WRONG",
                "Maps that did not show on a Wahoo are thought to have been packed so.",
                f"{_GITHUB}vti/wahooMapsCreator-docker/issues/5",
            ),
            Limit(
                "TARGET_LZMA_NEEDED",
                "The maps of a Wahoo are folders of .map.lzma files.",
                f"{_GITHUB}treee111/wahooMapsCreator/pull/49",
                Severity.WARNING,
            ),
        ),
    ),
    Target("mapsforge", "Apps on Mapsforge 0.9 or later", ("mapsforge",), _ANY_APP),
    Target(
        "mapsforge-v4",
        "Apps on a Mapsforge library before 0.9 that reads format version 4",
        ("mapsforge",),
        (
            *_ANY_APP,
            Limit(
                "TARGET_VERSION_UNSUPPORTED", "Version 5 came with library 0.9.", _VERSIONS, most=4
            ),
            _warning(_OLD_READER),
        ),
    ),
    Target(
        "mapsforge-v3",
        "Apps on an early Mapsforge library, which reads only format version 3",
        ("mapsforge",),
        (
            *_ANY_APP,
            Limit(
                "TARGET_VERSION_UNSUPPORTED",
                "c:geo and Geopaparazzi refused later versions.",
                _VERSIONS,
                most=3,
            ),
            _OLD_READER,
        ),
    ),
)
TARGETS = {target.name: target for target in _TARGETS}


def find_target(name: str) -> Target:
    if target := TARGETS.get(wanted := name.lower()):
        return target

    from difflib import get_close_matches

    near = [x for x in TARGETS if wanted and wanted in x] or get_close_matches(wanted, TARGETS, n=1)
    hint = f"did you mean {' or '.join(near)}?" if near else "`mapvet targets` lists them"
    raise UsageError(f"no target is called {name!r}; {hint}")
