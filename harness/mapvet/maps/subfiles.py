"""Taking Garmin files apart and putting them together: `extract`, `gmp split` and `gmp pack`."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.findings import Finding
from mapvet.core.output import refuse_existing, refuse_to_overwrite, whole_file, write_folder
from mapvet.core.parsing import readable
from mapvet.core.run import Run
from mapvet.garmin import identify as garmin
from mapvet.garmin.gmp.read import Gmp
from mapvet.garmin.gmp.write import pack, split
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.kinds import class_of
from mapvet.maps.opening import sources_at


@contextmanager
def _inventory(paths: Sequence[str]) -> Iterator[Inventory]:
    with ExitStack() as cleanup, readable(paths[0]):
        sources = [source for path in paths for source in cleanup.enter_context(sources_at(path))]
        if other := next((s for s in sources if s.format not in garmin.TITLES), None):
            raise UsageError(f"{other.path} is not a Garmin file")
        yield Inventory(sources, Run())


def _inputs(inventory: Inventory) -> list[str]:
    return [holding.source.path for holding in inventory.holdings]


def extract(path: str, folder: str, overwrite: bool) -> tuple[list[str], list[Finding]]:
    """Copy out the subfiles that can be trusted. Returns their paths and the container's errors."""
    with _inventory([path]) as inventory:
        holdings = [h for h in inventory.holdings if h.source.format == garmin.format_of("IMG")]
        if len(holdings) != 1:
            raise UsageError(f"{path} has {len(holdings)} IMG containers; extract takes one")
        (holding,) = holdings
        if not holding.container or not holding.listings:
            raise BadMapError(f"{holding.source.path}: {holding.log.findings[0].message}")
        files = {x.name: holding.container.content(x).chunks() for x in holding.listings}
        written = write_folder(folder, files, inputs=_inputs(inventory), overwrite=overwrite)
        return written, holding.log.errors


def split_gmp(path: str, folder: str, overwrite: bool) -> list[str]:
    """Split a GMP file, or every GMP in a container. Returns the paths written."""
    with _inventory([path]) as inventory:
        inventory.require_whole()
        gmps = [subfile for subfile in inventory.subfiles if isinstance(subfile, Gmp)]
        if not gmps:
            raise UsageError(f"{path} is no GMP and holds none")
        if len({gmp.stem for gmp in gmps}) < len(gmps):
            raise UsageError(f"{path} holds several GMPs of one name; give one of them")
        files = {
            name: chunks for gmp in gmps for name, chunks in split(gmp.fresh(), class_of).items()
        }
        return write_folder(folder, files, inputs=_inputs(inventory), overwrite=overwrite)


def pack_gmp(paths: Sequence[str], output: str, overwrite: bool) -> None:
    """Pack one tile: its loose subfiles, their folder, or a container with nothing else."""
    with _inventory(paths) as inventory:
        inventory.require_whole()
        refuse_to_overwrite(output, [*paths, *_inputs(inventory)])
        if not overwrite:
            refuse_existing(output)
        chunks = pack(inventory.subfiles)
        with whole_file(output) as file:
            file.writelines(chunks)
