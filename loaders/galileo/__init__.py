"""Static fault trees in Galileo's text format (.dft). They are read only."""

from pathlib import Path

from kb.plugin import Document, Loader, ReadOptions, hookimpl


class GalileoLoader(Loader):
    name = "Galileo"
    endings = (".dft",)

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        from .reading import read_tree

        return [read_tree(path)]


@hookimpl
def loaders() -> list[Loader]:
    return [GalileoLoader()]
