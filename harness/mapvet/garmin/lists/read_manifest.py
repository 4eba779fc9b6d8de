"""Read Info.xml, the manifest of a .gmap folder."""

import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.garmin.lists.read import ListFile, MalformedError

if TYPE_CHECKING:
    from pyexpat import XMLParserType


TAGS = {"family_name": "Name", "data_version": "DataVersion", "data_format": "DataFormat"}
TAGS |= {"index": "IDX", "mdr": "MDR", "typ": "TYP"}
PRODUCT_TAGS = {"name": "Name", "directory": "Directory", "base_map": "BaseMap", "tdb": "TDB"}
# Real manifests have well under a kilobyte for each product.
_MOST_BYTES = limits.MIB
_BYTE_ORDER_MARKS = {BOM_UTF8: "UTF-8", BOM_UTF16_LE: "UTF-16", BOM_UTF16_BE: "UTF-16"}


class InfoName(NamedTuple):
    """A file or folder that the manifest names."""

    offset: int
    name: str


class InfoProduct(NamedTuple):
    offset: int
    id: int | None
    name: str | None
    directory: InfoName | None
    base_map: InfoName | None
    """Below `directory`, as is `tdb`."""
    tdb: InfoName | None


@dataclass
class Element:
    offset: int
    tag: str
    pieces: list[str] = field(default_factory=list)
    children: list["Element"] = field(default_factory=list)

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def named(self, tag: str) -> InfoName | None:
        texts = (InfoName(x.offset, "".join(x.pieces).strip()) for x in self.all(tag))
        return next((text for text in texts if text.name), None)

    def text(self, tag: str) -> str | None:
        found = self.named(tag)
        return found.name if found else None

    @property
    def id(self) -> int | None:
        digits = re.fullmatch(r"\+?0*([0-9]{1,5})", self.text("ID") or "")
        return int(digits[1]) if digits and int(digits[1]) <= 0xFFFF else None


class _Builder:
    """A parser target that keeps where each element starts, which ElementTree's does not."""

    expat: "XMLParserType"

    def __init__(self) -> None:
        self._open = [Element(0, "")]

    def start(self, tag: str, _attributes: dict[str, str]) -> None:
        element = Element(self.expat.CurrentByteIndex, tag.rpartition("}")[2])
        # Nothing below a product's own elements has a meaning.
        if len(self._open) <= 3:
            self._open[-1].children.append(element)
        self._open.append(element)

    def data(self, text: str) -> None:
        self._open[-1].pieces.append(text)

    def end(self, _tag: str) -> None:
        self._open.pop()

    def close(self) -> Element:
        return self._open[0].children[0]


def _for_expat(data: bytes) -> bytes | str:
    """Expat knows no multi-byte code page. Offsets in such a file then count UTF-8 bytes."""
    if declared := re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data):
        with suppress(LookupError, ValueError):
            encoding = declared[1].decode()
            if len(bytes(range(256)).decode(encoding, "replace")) < 256:
                return data.decode(encoding)
    return data


def _parse(data: bytes) -> Element | DamageError:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    builder = _Builder()
    # An editor that saves in another Unicode form adds the mark and leaves the declaration alone.
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    parser = DefusedXMLParser(target=builder, encoding=marked)
    builder.expat = expat = parser.parser
    try:
        parser.feed(_for_expat(data))
        parser.close()
        root = builder.close()
    except DefusedXmlException:
        cause = "it declares entities, which no manifest needs and mapvet does not expand"
    except (ParseError, LookupError, ValueError) as refusal:
        cause = str(refusal)
    else:
        if root.tag == "MapProduct":
            return root
        return MalformedError(f"The root is <{root.tag}>, not <MapProduct>.", root.offset)
    offset = min(max(0, expat.ErrorByteIndex), len(data))
    return MalformedError(f"The XML cannot be read: {cause}.", offset)


class InfoXml(ListFile):
    kind = "INFO"

    @cached
    def parsed(self) -> Element | DamageError:
        return _parse(self.read_whole(_MOST_BYTES))

    @property
    def root(self) -> Element:
        if isinstance(self.parsed, DamageError):
            raise BadMapError(f"{self.title}: {self.parsed}")
        return self.parsed

    @property
    def family_id(self) -> int | None:
        """None where the manifest gives none that is possible."""
        return self.root.id

    @property
    def ofs_family_id(self) -> int:
        return (self.root.named("ID") or self.root).offset

    @property
    def index(self) -> InfoName | None:
        """The MDX, below the .gmap folder, as are `mdr` and `typ`."""
        return self.root.named("IDX")

    @property
    def mdr(self) -> InfoName | None:
        return self.root.named("MDR")

    @property
    def typ(self) -> InfoName | None:
        return self.root.named("TYP")

    @cached
    def products(self) -> list[InfoProduct]:
        return [
            InfoProduct(
                x.offset,
                x.id,
                x.text("Name"),
                x.named("Directory"),
                x.named("BaseMap"),
                x.named("TDB"),
            )
            for x in self.root.all("SubProduct")
        ]

    @property
    def names(self) -> dict[str, str | None]:
        return {key: self.root.text(tag) for key, tag in TAGS.items()}

    @property
    def product_names(self) -> list[dict[str, str | int | None]]:
        return [
            {"product_id": product.id}
            | {key: product.text(tag) for key, tag in PRODUCT_TAGS.items()}
            for product in self.root.all("SubProduct")
        ]
