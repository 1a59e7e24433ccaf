"""Builds the C library into the wheel. This needs the .NET SDK and a linker; the wheel itself needs neither."""
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class NativeLibrary(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("addedmass has no editable install, because it holds a compiled library; leave out -e.")
        if shutil.which("dotnet") is None:
            raise RuntimeError("Building addedmass needs the .NET 10 SDK, and dotnet is not on the path. A built wheel does not.")
        self.prefix = tempfile.mkdtemp()
        project = Path(self.root, "src", "AddedMass.Native")
        subprocess.run(["dotnet", "msbuild", project, "-t:Install", f"-p:Prefix={self.prefix}", "-nodeReuse:false"], check=True)
        build_data["force_include"][self.prefix] = "addedmass"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self.prefix)
