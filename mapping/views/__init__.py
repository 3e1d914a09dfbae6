"""The graph restated in the vocabularies that aggregators ask for."""
