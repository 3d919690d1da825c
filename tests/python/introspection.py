"""The API stays within reach of bindings."""

import os
import re
import subprocess
import unittest
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

import gi

gi.require_version("Hups", "1.0")
Hups = import_module("gi.repository.Hups")

C = "{http://www.gtk.org/introspection/c/1.0}"

# What a binding cannot call, and what it calls instead.
TWINS = {
    r"object_new|digital_net(_base2)?_new|halton_sequence_new_full|lattice_rule_new":
        "hups_object_from_keys",
    r"point_set_fill(_(strided|parallel|floats|normals|integers|tile))?":
        "hups_point_set_fill_address",
    r"brownian_motion_(make_paths|next_path)": "hups_brownian_motion_make_paths_at_address",
    r"random_stream_next_(doubles|normals)|point_set_iterator_next_(point|coordinates)":
        "hups_random_stream_next_to_address",
    r"random_stream_next_integers": "hups_random_stream_next_integer",
    r"callback_stream_new_for_rand|random_stream_set_window": "hups_callback_stream_new",
    r"class_add_\w+|class_hide_keys": "g_object_class_install_property",
}


def is_callable(function):
    """A binding copies an array, so it needs its length, and cannot let C write into it."""
    if function.findall(".//*[@caller-allocates='1']/{*}array[@length]"):
        return False
    return function.get("introspectable") != "0" and not any(
        array.get("zero-terminated") == "0" and not {"length", "fixed-size"} & set(array.keys())
        for array in function.findall(".//{*}array"))


class Introspection(unittest.TestCase):
    def test_constants_survive(self):
        self.assertEqual(Hups.INFINITE, 2**64 - 1)

    def test_every_exported_function_is_in_the_gir(self):
        folder = Path(os.environ["GI_TYPELIB_PATH"])
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", folder / "libhups-1.0.so"],
                                          text=True)
        exported = set(re.findall(r" T (\w+)", symbols))
        known = set(re.findall(r'"(hups_\w+)"', (folder / "Hups-1.0.gir").read_text()))
        self.assertEqual(exported - known, {"hups_random_stream_underflow"})

    def test_every_function_is_introspectable_or_has_a_twin(self):
        gir = ElementTree.parse(Path(os.environ["GI_TYPELIB_PATH"]) / "Hups-1.0.gir")
        functions = {item.get(f"{C}identifier"): item for item in gir.iter()
                     if item.find("{*}return-value") is not None and item.get(f"{C}identifier")}
        for name in (name for name in functions if not is_callable(functions[name])):
            twins = [TWINS[pattern] for pattern in TWINS if re.fullmatch(f"hups_({pattern})", name)]
            self.assertEqual(len(twins), 1, name)
            self.assertTrue(twins[0].startswith("g_") or is_callable(functions[twins[0]]), name)


if __name__ == "__main__":
    unittest.main()
