import pytest

from building.web import build
from tests.web.driving import SITE, chromium, open_page, outcome, serving


@pytest.fixture(scope="session")
def server():
    build(SITE)
    with serving(SITE) as server:
        yield server


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def _loaded_page(browser, server):
    """One for all tests, since Python takes long to start."""
    page = open_page(browser, server.url)
    assert outcome(page) == ("Ready. Choose a map.", "")
    return page


@pytest.fixture
def page(_loaded_page, server):
    """The page with nothing chosen. Afterwards, it must have fetched nothing but its own files."""
    page = _loaded_page
    # Both at once, or the map that is left would be checked, and cancelling that ends the worker.
    page.locator(".remove").evaluate_all("buttons => buttons.forEach(button => button.click())")
    page.select_option("#target", "")
    page.set_viewport_size({"width": 1100, "height": 900})
    assert outcome(page) == ("Ready. Choose a map.", "")
    yield page
    complaints, page.complaints[:] = page.complaints[:], []
    assert complaints == []
    assert [url for url in page.asked if not url.removeprefix("blob:").startswith(server.url)] == []
    own = {"/", *(f"/{path.relative_to(SITE).as_posix()}" for path in SITE.rglob("*"))}
    assert set(server.requests) <= {("GET", path) for path in own}
