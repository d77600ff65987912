"""Runs numcert on a scenario, in a folder of its own."""

import json
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent


class Untrue(Exception):
    """A claim of numcert's is false. The first argument names its kind."""


def require(is_true, kind, text):
    if not is_true:
        raise Untrue(kind, text)


@dataclass
class Run:
    command: str
    status: int
    text: str

    def require_status(self, wanted, kind):
        allowed = wanted if isinstance(wanted, tuple) else (wanted,)
        told = f"exit {self.status}, not {wanted}: {self.command}\n{self.text[-1500:]}"
        require(self.status in allowed, kind, told)
        return self


@dataclass
class Bench:
    folder: Path
    built: Path  # the folder with the object file and the library

    def shell(self, scenario, command):
        """As if the command were pasted."""
        setting = scenario.fault.setting()
        done = subprocess.run(
            ["sh", "-c", command],
            cwd=self.folder,
            env={**os.environ, "FAULT": setting},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        return Run(f"FAULT='{setting}' {command}", done.returncode, done.stdout)

    def numcert(self, scenario, *words):
        return self.shell(scenario, shlex.join(["numcert", *words]))

    def target(self, scenario):
        """The target, or None, and the options that go with it."""
        if scenario.target == "program":
            return None, {"via": shlex.quote(str(self.built / "program"))}
        options = {"flags": "-O1"} | ({"exec": "env"} if scenario.through_exec else {})
        code = self.built / ("subject.o" if scenario.target == "object" else "libsubject.so")
        if scenario.target in ("source", "closed"):
            return str(HERE / "subject.c" if scenario.target == "source" else code), options
        return str(HERE / "subject.h"), options | {"ldflags": shlex.quote(str(code))}

    def options(self, scenario):
        target, options = self.target(scenario)
        words = [target] * bool(target) + [word for key, value in options.items() for word in (f"--{key}", value)]
        return words + ["--level", "quick", "--jobs", str(scenario.jobs)] + scenario.bindings() + scenario.contract()

    def check(self, scenario, *more):
        return self.numcert(scenario, "check", *self.options(scenario), *more)

    def read(self, name):
        return (self.folder / name).read_text()

    def result(self, name):
        return json.loads(self.read(name))
