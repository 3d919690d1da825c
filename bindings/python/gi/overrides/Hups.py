"""What PyGObject runs when Hups is imported. The work is in the package hups_binding."""

import hups_binding

hups_binding.install()

__all__: list[str] = []
