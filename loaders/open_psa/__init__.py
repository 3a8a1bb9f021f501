"""The Open-PSA model exchange format, in and out."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from kb import Study
from kb.plugin import Document, Loader, ReadOptions, hookimpl, only_study


class OpenPsaLoader(Loader):
    name = "Open-PSA"
    endings = (".xml", ".opsa", ".mef")

    def read(self, path: Path, options: ReadOptions) -> list[Document]:
        from .reading import read_model

        return [read_model([path, *options.companions])]

    def group(self, paths: Sequence[Path]) -> Iterable[Sequence[Path]]:
        from .files import group_files

        return group_files(paths)

    def write(self, studies: Sequence[Study], path: Path) -> bytes:
        from .writing import model_bytes

        return model_bytes(only_study(studies, path))


@hookimpl
def loaders() -> list[Loader]:
    return [OpenPsaLoader()]
