"""Labels in the Huffman coding of an LBL."""

from tests.builders.garmin_huffman import Code, CodedLbl

INPUT = {
    "table": "One Huffman table, with the size that opens it.",
    "labels": "The whole label section, LBL1.",
    "shift": "The header's label_shift.",
    "words": "The entries of the word table that are not 0, as [byte, pointer].",
    "pointers": "As other subfiles store them.",
}
EXPECTED = {"texts": "One for each pointer, from code page 1252."}


def _vector(name, texts, stored=None, words=(), shift=0, width=8):
    stored = [text.encode("cp1252") for text in stored or texts]
    code = Code.for_texts([*stored, *(word for _, word in words)], width)
    lbl = CodedLbl(code, label_shift=shift)
    pointers = [lbl.label(label) for label in stored]
    entries = [[byte, lbl.label(word)] for byte, word in words]
    given = {"table": code.table(3), "labels": bytes(lbl.labels), "shift": shift}
    return name, given | {"words": entries, "pointers": pointers}, {"texts": texts}


def vectors():
    yield _vector("plain", ["Mill Lane", "Mäki\x1f120", "A"])
    yield _vector("two bytes to a symbol", ["Mill Lane", "Quay"], width=16)
    yield _vector("pointers in units of 4 bytes", ["Mill Lane", "X"], shift=2)
    yield _vector(
        "words, which are not expanded again",
        ["Mill Lane", "Lane End", "Old Lane No. # 2"],
        ["Mill#", "#End", "Old#$2"],
        [(0x23, b"Lane"), (0x24, b"No. #")],
    )
