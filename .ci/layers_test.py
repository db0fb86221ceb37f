"""The check of the layers, on a small project that is spoilt in one way at a time."""

import tempfile
import unittest
from pathlib import Path

import layers

ROWS = """\
| `canon/a` | | the bottom |
| `canon/b` | `canon/a` | |
| `engine/side` | `canon/a` | |
| `engine/c` | `canon/b` | the top |
"""
FILES = {
    "canon/include/krajewski/public.hpp": "#include <vector>\n",
    "canon/a/a.hpp": "#include <krajewski/public.hpp>\n",
    "canon/b/b.hpp": '#include "canon/a/a.hpp"\n',
    "engine/side/side.hpp": '#include "generated.hpp"\n',
    "engine/c/c.hpp": '#include "canon/b/b.hpp"\n',
    "engine/c/c.cpp": '#include "engine/c/c.hpp"\n#include "canon/a/a.hpp"\n',
    "tools/scripts/script.sh": "",
    "tests/support.hpp": '#include "engine/c/c.hpp"\n',
}


def faults(changes: dict[str, str], rows: str = ROWS) -> list[str]:
    page = f"{layers.HEADING}\n{rows}\n## Another table\n| `fast` | `slow` | |\n"
    with tempfile.TemporaryDirectory() as root:
        for name, text in (FILES | changes | {str(layers.MAP): page}).items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(text, "utf-8")
        return list(layers.faults(Path(root)))


class Layers(unittest.TestCase):
    def refuses(self, fault: str, changes: dict[str, str], rows: str = ROWS) -> None:
        self.assertIn(fault, "\n".join(faults(changes, rows)))

    def test_accepts_what_a_row_reaches_through_others(self) -> None:
        self.assertEqual(faults({}), [])

    def test_refuses_a_folder_without_a_row(self) -> None:
        self.refuses("engine/c/sub: this folder is not in the map", {"engine/c/sub/x.cpp": ""})

    def test_refuses_a_row_without_a_folder(self) -> None:
        self.refuses(":6: there is no folder engine/d", {}, ROWS + "| `engine/d` | | |")

    def test_refuses_a_second_row(self) -> None:
        self.refuses("canon/a has a second row", {}, ROWS + "| `canon/a` | `engine/c` | |")

    def test_refuses_a_folder_above_that_the_row_does_not_reach(self) -> None:
        self.refuses("engine/c/x.cpp:2: the map does not let engine/c include engine/side/side.hpp",
                     {"engine/c/x.cpp": '\n#include "engine/side/side.hpp"'})

    def test_refuses_a_circle(self) -> None:
        self.refuses("not let canon/a include", {"canon/a/x.cpp": '#include "canon/b/b.hpp"'})

    def test_refuses_a_circle_by_a_detour_however_it_is_spelt(self) -> None:
        for include in ('#include "engine/c/c.hpp"', "  #  include <engine/c/c.hpp>",
                        '#include "../../engine/c/c.hpp"', '#include "tests/support.hpp"'):
            self.refuses("not let canon/a include", {"canon/a/x.cpp": include})

    def test_refuses_a_circle_through_a_public_header(self) -> None:
        self.refuses("a public header may not include engine/c/c.hpp",
                     {"canon/include/krajewski/public.hpp": '#include "engine/c/c.hpp"'})

    def test_refuses_a_circle_in_the_map(self) -> None:
        self.refuses("canon/a names engine/c, which is not a row above it", {},
                     ROWS.replace("| `canon/a` | |", "| `canon/a` | `engine/c` |", 1))


if __name__ == "__main__":
    unittest.main()
