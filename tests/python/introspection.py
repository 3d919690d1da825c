"""The API stays within reach of bindings."""

import os
import re
import subprocess
import unittest
from importlib import import_module
from pathlib import Path

import gi
from gi.repository import GLib

gi.require_version("Hups", "1.0")
Hups = import_module("gi.repository.Hups")


class Introspection(unittest.TestCase):
    def test_constants_survive(self):
        self.assertEqual(Hups.INFINITE, 2**64 - 1)

    def test_a_set_is_built_randomized_and_read(self):
        points = Hups.PointSet.parse("sobol(dim=2, n=4)")
        self.assertEqual((points.props.n_points, points.get_coordinate(2, 1)), (4, 0.25))
        points.randomize(Hups.RandomShift.new(), Hups.Mrg32k3a.new(0))
        iterator = points.iterator()
        iterator.set_point_index(2)
        self.assertEqual(iterator.next_double(), points.get_coordinate(2, 0))
        self.assertEqual(points.describe(), "sobol(dim=2, n=4)")

    def test_a_mistake_is_an_exception(self):
        with self.assertRaisesRegex(GLib.Error, "21201"):
            Hups.SobolSequence(dimension=30000).init(None)

    def test_every_exported_function_is_in_the_gir(self):
        folder = Path(os.environ["GI_TYPELIB_PATH"])
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", folder / "libhups-1.0.so"],
                                          text=True)
        exported = set(re.findall(r" T (\w+)", symbols))
        known = set(re.findall(r'"(hups_\w+)"', (folder / "Hups-1.0.gir").read_text()))
        self.assertEqual(exported - known, {"hups_random_stream_underflow"})


if __name__ == "__main__":
    unittest.main()
