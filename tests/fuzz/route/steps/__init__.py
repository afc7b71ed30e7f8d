"""Every kind of step. builder.py says what a step must do."""

from . import aggregates, calls, classes, containers, control, copies, heap, pointers, wrappers

KINDS = [kind for module in (aggregates, calls, classes, containers, control, copies, heap, pointers, wrappers)
         for kind in module.KINDS]
