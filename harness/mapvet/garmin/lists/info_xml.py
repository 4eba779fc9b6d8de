"""The manifest of a .gmap folder."""

import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.faults import Fault
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.rules import REBUILD, REDOWNLOAD, error
from mapvet.garmin.lists.listing import ListFile

INFO_XML_MALFORMED = error(
    "INFO_XML_MALFORMED",
    "Info.xml cannot be read as XML",
    why="BaseCamp and MapInstall find a .gmap's files through it, and pass over the map without.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
INFO_XML_ELEMENT_INVALID = error(
    "INFO_XML_ELEMENT_INVALID",
    "Info.xml lacks an element or has an impossible id",
    why="Desktop programs need a product with a tile list, and ids that fit in 16 bits.",
    fix=REBUILD,
)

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
class _Element:
    offset: int
    tag: str
    pieces: list[str] = field(default_factory=list)
    children: list["_Element"] = field(default_factory=list)

    def all(self, tag: str) -> list["_Element"]:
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

    def __init__(self) -> None:
        self.expat: Any = None
        self._open = [_Element(0, "")]

    def start(self, tag: str, _attributes: dict[str, str]) -> None:
        element = _Element(self.expat.CurrentByteIndex, tag.rpartition("}")[2])
        # Nothing below a product's own elements has a meaning.
        if len(self._open) <= 3:
            self._open[-1].children.append(element)
        self._open.append(element)

    def data(self, text: str) -> None:
        self._open[-1].pieces.append(text)

    def end(self, _tag: str) -> None:
        self._open.pop()

    def close(self) -> _Element:
        return self._open[0].children[0]


def _for_expat(data: bytes) -> bytes | str:
    """Expat knows no multi-byte code page. Offsets in such a file then count UTF-8 bytes."""
    if declared := re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data):
        with suppress(LookupError, ValueError):
            encoding = declared[1].decode()
            if len(bytes(range(256)).decode(encoding, "replace")) < 256:
                return data.decode(encoding)
    return data


def _parse(data: bytes) -> _Element | Fault:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    builder = _Builder()
    # An editor that saves in another Unicode form adds the mark and leaves the declaration alone.
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    parser: Any = DefusedXMLParser(target=builder, encoding=marked)
    builder.expat = expat = parser.parser
    try:
        parser.feed(_for_expat(data))
        root: _Element = parser.close()
    except DefusedXmlException:
        cause = "it declares entities, which no manifest needs and mapvet does not expand"
    except (ParseError, LookupError, ValueError) as refusal:
        cause = str(refusal)
    else:
        if root.tag == "MapProduct":
            return root
        return Fault(
            INFO_XML_MALFORMED, f"The root is <{root.tag}>, not <MapProduct>.", root.offset
        )
    offset = min(max(0, expat.ErrorByteIndex), len(data))
    return Fault(INFO_XML_MALFORMED, f"The XML cannot be read: {cause}.", offset)


def _element_faults(root: _Element) -> Iterator[tuple[str, int]]:
    products = root.all("SubProduct")
    if not products:
        yield "There is no <SubProduct>, so the manifest leads to no map.", root.offset
    for element in (root, *products):
        if (stated := element.named("ID")) and element.id is None:
            yield f"The id {stated.name[:20]!r} is no number from 0 to 65535.", stated.offset
    for product in products:
        if not product.named("TDB"):
            yield "This <SubProduct> names no <TDB>.", product.offset


class InfoXml(ListFile):
    kind = "INFO"

    @cached
    def _parsed(self) -> _Element | Fault:
        return _parse(self.read_whole(_MOST_BYTES))

    @property
    def _root(self) -> _Element:
        if isinstance(self._parsed, Fault):
            self.refuse([self._parsed])
        assert isinstance(self._parsed, _Element)
        return self._parsed

    @property
    def family_id(self) -> int | None:
        """None where the manifest gives none that is possible."""
        return self._root.id

    @property
    def ofs_family_id(self) -> int:
        return (self._root.named("ID") or self._root).offset

    @property
    def index(self) -> InfoName | None:
        """The MDX, below the .gmap folder, as are `mdr` and `typ`."""
        return self._root.named("IDX")

    @property
    def mdr(self) -> InfoName | None:
        return self._root.named("MDR")

    @property
    def typ(self) -> InfoName | None:
        return self._root.named("TYP")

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
            for x in self._root.all("SubProduct")
        ]

    def check(self, ledger: Ledger) -> None:
        ledger.bytes.claim(0, self.window.size)
        if isinstance(self._parsed, Fault):
            self._parsed.report(ledger.log)
            return
        ledger.bytes.decoded(0, self.window.size)
        for message, offset in _element_faults(self._parsed):
            ledger.log.add(INFO_XML_ELEMENT_INVALID, message, offset=offset)

    def _facts(self) -> dict[str, Any]:
        tags = {"family_name": "Name", "data_version": "DataVersion", "data_format": "DataFormat"}
        tags |= {"index": "IDX", "mdr": "MDR", "typ": "TYP"}
        return {key: self._root.text(tag) for key, tag in tags.items()}

    def _product_facts(self) -> list[dict[str, Any]]:
        tags = {"name": "Name", "directory": "Directory", "base_map": "BaseMap", "tdb": "TDB"}
        return [
            {"product_id": product.id} | {key: product.text(tag) for key, tag in tags.items()}
            for product in self._root.all("SubProduct")
        ]

    def info(self) -> dict[str, Any]:
        return {"family_id": self.family_id} | self._facts() | {"products": self._product_facts()}

    def settings(self) -> dict[str, Any]:
        facts = self._facts()
        for product in self._product_facts():
            number = product.pop("product_id")
            facts |= {f"product {number} {key}": value for key, value in product.items()}
        return {f"family {self.family_id} {key}": value for key, value in facts.items()}

    def parts(self) -> Iterator[Part]:
        yield Part("manifest", self.info)
