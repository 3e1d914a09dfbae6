"""A site: its catalogue, identity ledger, releases, graph store and exports."""
