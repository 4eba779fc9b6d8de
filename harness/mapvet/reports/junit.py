"""The report of a check as JUnit XML: one test for each file."""

from typing import TextIO
from xml.etree import ElementTree

from mapvet.core.report import FileReport, Report
from mapvet.core.rules import Severity
from mapvet.core.text import printable
from mapvet.core.unreadable import FILE_UNREADABLE
from mapvet.reports.check_text import check_lines
from mapvet.reports.terminal import plain_line


def _test_case(file: FileReport, target: str | None, strict: bool) -> ElementTree.Element:
    alone = Report([file], target)
    case = ElementTree.Element(
        "testcase", classname=f"mapvet.{file.format}", name=printable(file.path), time="0"
    )
    if alone.passed(strict):
        result = ElementTree.SubElement(case, "system-out")
    else:
        failing = {Severity.ERROR, Severity.WARNING} if strict else {Severity.ERROR}
        codes = sorted({x.code for x in file.findings if x.severity in failing})
        result = ElementTree.SubElement(
            case,
            "error" if FILE_UNREADABLE.code in codes else "failure",
            type=codes[0],
            message=f"{': '.join(alone.verdict(strict))} ({', '.join(codes)})",
        )
    result.text = "\n".join(map(plain_line, check_lines(alone, strict)))
    return case


def write_junit(report: Report, strict: bool, out: TextIO) -> None:
    suite = ElementTree.Element("testsuite")
    suite.extend([_test_case(file, report.target, strict) for file in report.files])
    suite.attrib = {
        "name": "mapvet check",
        "tests": str(len(suite)),
        "failures": str(len(suite.findall("testcase/failure"))),
        "errors": str(len(suite.findall("testcase/error"))),
        "time": "0",
    }
    root = ElementTree.Element("testsuites", suite.attrib)
    suite.set("skipped", "0")
    root.append(suite)
    ElementTree.indent(root)
    # ASCII with character references, so that it survives a console of any code page.
    text = ElementTree.tostring(root, "us-ascii").decode()
    out.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n')
