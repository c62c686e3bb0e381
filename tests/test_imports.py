"""No module imports itself by way of others. Imports for type checking, or in functions, count."""

import grimp
import networkx as nx


def test_there_is_no_import_cycle():
    imports = grimp.build_graph("app", "puzzles", "resources", "solver", cache_dir=None)
    graph = nx.DiGraph(
        (module, imported)
        for module in imports.modules
        for imported in imports.find_modules_directly_imported_by(module)
    )
    assert graph.has_edge("solver.engine", "solver.model")
    assert [part for part in nx.strongly_connected_components(graph) if len(part) > 1] == []
