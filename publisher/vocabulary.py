"""The terms of the graph. Each is declared where it is used, so the registers are whole only once all is loaded."""

from importlib import import_module

from mapping.terms import LABELS, LOCAL_TERMS, LocalTerm


def _declare_all() -> None:
    import_module("mapping.describe")
    import_module("mapping.works.grouping")
    import_module("publisher.render")


def labels() -> dict[str, str]:
    _declare_all()
    return LABELS


def local_terms() -> dict[str, LocalTerm]:
    _declare_all()
    return dict(sorted(LOCAL_TERMS.items()))
