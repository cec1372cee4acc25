"""Loads a team's file and its modules, once for the team or once for each unit."""

from __future__ import annotations

import os
import sys
import types
from importlib import machinery
from pathlib import Path
from typing import Any

STANDARD_LIBRARY = Path(os.__file__).resolve().parent
INSTALLED_PACKAGES = {"site-packages", "dist-packages"}

_compiled: dict[str, types.CodeType | None] = {}


class CachingLoader(machinery.SourceFileLoader):
    """Compiles a file once, however many units import it."""

    def get_code(self, fullname: str) -> types.CodeType | None:
        if self.path not in _compiled:
            _compiled[self.path] = super().get_code(fullname)
        return _compiled[self.path]


def paths_of(module: object) -> list[str]:
    """A module's file, or the folders of a package that has no `__init__.py`."""
    # Reading the dictionary does not wake a module that loads its attributes lazily.
    attributes = getattr(module, "__dict__", {})
    if isinstance(attributes.get("__file__"), str):
        return [attributes["__file__"]]
    return list(attributes.get("__path__") or [])


def is_library(path: str) -> bool:
    file = Path(path).resolve()
    return STANDARD_LIBRARY in file.parents or not INSTALLED_PACKAGES.isdisjoint(file.parts)


def is_compiled(path: str) -> bool:
    return path.endswith(tuple(machinery.EXTENSION_SUFFIXES))


class PrivateModules:
    """Keeps the team's own modules out of `sys.modules`, except those of the unit that is playing.

    The standard library, installed packages and the kit stay shared. So does a package with
    compiled parts, since Python cannot load those twice.
    """

    def __init__(self) -> None:
        self.shared = set(sys.modules)
        self.private = {"src"}
        finder = machinery.FileFinder.path_hook(
            (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
            (CachingLoader, machinery.SOURCE_SUFFIXES),
            (machinery.SourcelessFileLoader, machinery.BYTECODE_SUFFIXES),
        )
        sys.path_hooks.insert(0, finder)
        sys.path_importer_cache.clear()

    def take(self, modules: dict[str, Any]) -> None:
        """Moves a unit's modules back into `modules`, with any that it has just imported."""
        if len(sys.modules) != len(self.shared) + len(modules):
            self.classify(sys.modules.keys() - self.shared - self.private)
        modules.clear()
        for name in self.private:
            if name in sys.modules:
                modules[name] = sys.modules.pop(name)

    def classify(self, names: set[str]) -> None:
        paths = {name: paths_of(sys.modules[name]) for name in names}
        compiled = {package_of(name) for name in names if any(map(is_compiled, paths[name]))}
        for name in names:
            is_own = paths[name] and not any(map(is_library, paths[name]))
            (self.private if is_own and package_of(name) not in compiled else self.shared).add(name)
        self.shared &= sys.modules.keys()


def package_of(name: str) -> str:
    """The outermost package of a module, not counting `src`, which is the team's folder."""
    parts = name.split(".")
    return ".".join(parts[: 2 if parts[0] == "src" else 1])


class Loader:
    """Runs the team's file. The file's folder is also the package `src`."""

    def __init__(self, file: Path, rules: dict[str, Any]) -> None:
        entries = os.environ.get("PYTHONPATH", "").split(os.pathsep)
        homes = [Path(entry) for entry in entries if entry]
        sys.path[:0] = [str(file.parent)]
        sys.path += [str(home.parent) for home in homes if home.name == "src"]
        self.file = file
        self.folders = [str(folder) for folder in (file.parent / "src", file.parent, *homes)]
        self.code = compile(file.read_bytes(), str(file), "exec", dont_inherit=True)
        is_shared = rules["shared_module"]
        self.private = PrivateModules() if rules.get("private_imports") and not is_shared else None
        # Loading it now shows a broken file at once, and imports the libraries before any turn.
        first = self.load()
        self.leave({})
        self.shared_class = first if is_shared else None

    def player_class(self) -> Any:
        """The `RobotPlayer` for a new unit."""
        return self.load() if self.shared_class is None else self.shared_class

    def enter(self, modules: dict[str, Any]) -> None:
        """Begins a unit's turn, in which `import` finds that unit's modules."""
        sys.modules.update(modules)

    def leave(self, modules: dict[str, Any]) -> None:
        if self.private:
            self.private.take(modules)

    def load(self) -> Any:
        if "src" not in sys.modules:
            package = sys.modules["src"] = types.ModuleType("src")
            package.__path__ = list(self.folders)
        name = f"src.{self.file.stem}"
        module = sys.modules[name] = types.ModuleType(name)
        module.__file__, module.__package__ = str(self.file), "src"
        exec(self.code, module.__dict__)
        # A file that adds to the import path does so again for every unit.
        sys.path[:] = dict.fromkeys(sys.path)
        if not hasattr(module, "RobotPlayer"):
            sys.exit(f"{self.file.name} defines no class RobotPlayer")
        return module.RobotPlayer
