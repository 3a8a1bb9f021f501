"""Open-PHA studies (.opha), in either tree order and either LOPA mode. They are read only."""

from pathlib import Path

from kb.plugin import Document, Loader, ReadOptions, hookimpl


class OpenPhaLoader(Loader):
    name = "Open-PHA"
    endings = (".opha",)

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        from .reading import read_study

        return [read_study(path, options)]


@hookimpl
def loaders() -> list[Loader]:
    return [OpenPhaLoader()]
