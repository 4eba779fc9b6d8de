"""The methods of subfile classes that still read, check and dump in one."""

from mapvet.core.faults import Fault
from mapvet.garmin.base import check, dump, read
from mapvet.garmin.base.sections import find_misplaced


def find_faults(*arguments):
    return find_misplaced(*arguments)


def section_fault(damage):
    return Fault.of(check.RULE_OF[type(damage)], damage)


class Subfile(read.Subfile):
    new_ledger = check.new_ledger

    def check(self, ledger):
        ledger.bytes.claim(0, self.window.size)

    def info(self):
        return {}

    def settings(self):
        return {}

    def parts(self):
        return iter(())

    def style_sheets(self):
        return iter(())


class SectionedSubfile(read.SectionedSubfile, Subfile):
    survey = check.check_header
    info = dump.header_info

    def check(self, ledger):
        if self.survey(ledger) and not self.run.quick:
            self.check_content(ledger)

    def check_content(self, ledger):
        pass

    def parts(self):
        yield dump.header_part(self)


class TileMember(SectionedSubfile):
    pass
