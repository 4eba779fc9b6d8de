"""The manual says what the product does."""

import doctest
import re
import shlex

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


SESSIONS = [
    pytest.param(command, shown, id=command)
    for page in PAGES
    for block in blocks(page, "console")
    for command, shown in re.findall(r"^\$ mapvet (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)
    if "--reader" not in command
]


@pytest.fixture(autouse=True)
def _in_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.mark.parametrize(("command", "shown"), SESSIONS)
def test_command_prints_what_is_shown(cli, command, shown):
    printed = cli(*shlex.split(command)).out
    pattern = shown.replace("\n...\n", "\n...").replace("...\n", "...")
    assert doctest.OutputChecker().check_output(pattern, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("example", blocks(ROOT / "docs" / "python.md", "python"))
def test_python_example_runs(capsys, example):
    exec(example, {})
    assert capsys.readouterr().out


def test_readme_s_first_command_checks_a_valid_map(cli):
    (command,) = re.findall(r"&& mapvet (check \S+)\n", "".join(blocks(PAGES[0], "sh")))
    assert cli(*command.split()).out.startswith("VALID")


def test_ci_runs_the_readme_s_test_command():
    (command,) = re.findall(r"&& (pytest .*)", "".join(blocks(PAGES[0], "sh")))
    assert f"\n{command}\n" in (ROOT / ".ci" / "run").read_text()


def test_rules_page_is_current(cli):
    assert (ROOT / "docs/rules.md").read_text("utf-8") == cli("rules", "--format=markdown").out


def test_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text("utf-8"), flags=re.S)
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), anchor
