import errno

import pytest

from mapvet.core.errors import PathError
from mapvet.core.output import whole_file, write_folder
from mapvet.core.text import file_name, printable

FAILURES = [
    (KeyboardInterrupt(), KeyboardInterrupt),
    (OSError(errno.ENOSPC, "No space left on device"), PathError),
]


@pytest.mark.parametrize(("failure", "raised"), FAILURES)
def test_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, failure, raised):
    (tmp_path / "out").write_bytes(b"old")
    with pytest.raises(raised), whole_file(tmp_path / "out") as file:
        file.write(b"half")
        raise failure
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"out": b"old"}


@pytest.mark.parametrize(("failure", "raised"), FAILURES)
def test_failed_folder_leaves_nothing(tmp_path, failure, raised):
    def failing():
        yield b"half"
        raise failure

    with pytest.raises(raised):
        write_folder(tmp_path / "out", {"a": [b"a"], "b": failing()}, inputs=[], overwrite=False)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("text", "name"),
    [("../a", "_._a"), ("a\\b:c", "a_b_c"), ("nul.TRE", "_nul.TRE"), ("", "_"), ("Süd.", "Süd_")],
)
def test_file_name(text, name):
    assert file_name(text) == name


def test_printable_disarms_terminal_codes_and_keeps_letters():
    assert printable("\x1b[2J\u202eÄ東\n") == "\\x1b[2J\\u202eÄ東\\n"
