"""What the tests share. They find the package and the program as a user's script would."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
DIAGRAM = "3: (1,2)>(1,1) (3,2)>(3,1)(3,1)"
MODEL = "C+H+M3(C): L+(1,2) e-(1,1*) Q+(3*,2) u-(3*,1) d-(3*,1*); L--e Q--u Q--d"
CONNES = (
    "C+H+M3(C) ko6: L+(2,1)x3 nu-(1,1)x3 e-(1*,1)x3 Q+(2,3)x3 u-(1,3)x3 d-(1*,3)x3; "
    "L--nu L--e Q--u Q--d nu--~nu"
)


def program(*words: object) -> str:
    command = ["krajewski", *map(str, words), "--quiet"]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def program_records(*words: object) -> Any:
    return json.loads(program(*words, "--format", "json"))


def python(script: str) -> subprocess.CompletedProcess[str]:
    """In an interpreter of its own."""
    command = [sys.executable, "-B", "-c", "import krajewski as k\n" + script]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
