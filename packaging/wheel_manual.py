"""Puts a copy of the manual in the wheel, so that the repository need hold only `docs`."""

from pathlib import Path

from setuptools.command.build_py import build_py


def manual_files(root: Path) -> dict[Path, Path]:
    """Each page and picture, with the folder that it is shipped in."""
    docs = root / "docs"
    files = sorted([*docs.glob("*.md"), *docs.glob("images/*.png")])
    return {file: "resources" / Path("manual") / file.parent.relative_to(docs) for file in files}


class BuildWithManual(build_py):
    def run(self) -> None:
        super().run()
        # An editable install reads `docs` itself.
        for file, folder in ({} if self.editable_mode else manual_files(Path())).items():
            self.mkpath(str(self.build_lib / folder))
            self.copy_file(str(file), str(self.build_lib / folder / file.name))

    def get_source_files(self) -> list[str]:
        """A wheel may be built from a source archive, which then needs these too."""
        own = [file.as_posix() for file in manual_files(Path())]
        return [*super().get_source_files(), *own, "packaging/wheel_manual.py"]
