import pytest


@pytest.fixture
def stored(tmp_path):
    """Writes bytes, or a builder's map, to a file."""

    def store(content, name="test.map"):
        path = tmp_path / name
        path.write_bytes(bytes(content))
        return path

    return store


@pytest.fixture(params=["auto", "generated"])
def engine(request):
    return request.param
