"""Loads the C library, with the signatures and structures that its header declares."""
import ctypes
import os
import re
import shutil
import tempfile
import threading
from pathlib import Path
from typing import Any, Optional

_FOLDER = Path(__file__).parent
_HEADER = re.sub(r"/\*.*?\*/", "", (_FOLDER / "include" / "addedmass.h").read_text(), flags=re.S)
_SCALARS: dict[str, Any] = {"int": ctypes.c_int, "double": ctypes.c_double, "size_t": ctypes.c_size_t}


def _type(declaration: str) -> Any:
    return ctypes.c_void_p if "*" in declaration else _SCALARS.get(declaration.split()[0], ctypes.c_void_p)


def structure(name: str) -> Any:
    """The class of the structure addedmass_<name>."""
    (body,) = re.findall(r"typedef struct \{([^}]*)\} addedmass_%s;" % name, _HEADER)
    fields = [(re.findall(r"\w+", item)[-1], _type(line)) for line in body.split(";")[:-1] for item in line.split(",")]
    return type(name, (ctypes.Structure,), {"_fields_": fields})


class Library:
    """This process's instance of the library, which is loaded on first use.

    A forked child has the memory of its parent's runtime but none of its threads, and any of those may have held a lock.
    So the child never enters that instance. It loads a copy of the file, which starts a runtime of its own.
    """

    def __init__(self, parent: Optional["Library"] = None) -> None:
        self._gate = threading.Lock()
        self._functions: dict[str, Any] = {}
        self._must_copy: bool = parent is not None and (parent._must_copy or parent._entered)
        self._entered: bool = False

    def __getitem__(self, name: str) -> Any:
        """The function addedmass_<name>."""
        if not self._functions:
            with self._gate:
                self._functions = self._functions or self._load()
        return self._functions[name]

    def _load(self) -> dict[str, Any]:
        self._entered = True
        (path,) = (_FOLDER / "lib").glob("libaddedmass.*")
        library = _load_copy(path) if self._must_copy else ctypes.CDLL(str(path))
        functions = {}
        for name, parameters in re.findall(r"^int addedmass_(\w+)\(([^)]*)\);", _HEADER, flags=re.M):
            functions[name] = library["addedmass_" + name]
            functions[name].argtypes = [_type(parameter) for parameter in parameters.split(",")]
        return functions


def _load_copy(path: Path) -> ctypes.CDLL:
    # The loader tells which build it took for this processor, without running any of it.
    info = (ctypes.c_char_p * 4)()
    ctypes.CDLL(None).dladdr(ctypes.CDLL(str(path)).addedmass_version, info)
    with open(info[0] or path, "rb") as build:
        # A file in memory needs no folder that allows programs. It stays open, so that its name is never used again.
        descriptor = os.memfd_create("addedmass") if hasattr(os, "memfd_create") else _nameless_file()
        with open(descriptor, "wb", closefd=False) as copy:
            shutil.copyfileobj(build, copy)
    return ctypes.CDLL(f"/dev/fd/{descriptor}")


def _nameless_file() -> int:
    descriptor, name = tempfile.mkstemp()
    os.unlink(name)
    return descriptor


current = Library()


def _after_fork() -> None:
    global current
    current = Library(current)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
