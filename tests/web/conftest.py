import pytest

import unilod
from tests.notation import marcxml
from tests.web.catalogue import BASE, RECORDS
from web.app import create_app


@pytest.fixture(scope="session")
def publish(tmp_path_factory):
    """Loads records in test notation into a new site, or into `site`, and gives its path."""

    def load(records, site=None, settings="", base_uri=BASE, **options):
        folder = tmp_path_factory.mktemp("web")
        site = site or folder / "site"
        if settings:
            site.mkdir(exist_ok=True)
            (site / "unilod.toml").write_text(settings, encoding="utf-8")
        (folder / "records.xml").write_text(marcxml(records), encoding="utf-8")
        unilod.load(site, folder / "records.xml", base_uri=base_uri, jobs=1, **options)
        return site

    return load


@pytest.fixture(scope="session")
def site(publish):
    """The small catalogue, shared by all tests: don't change it."""
    return publish(RECORDS)


@pytest.fixture(scope="session")
def app(site):
    return create_app(site)


@pytest.fixture
def client(app):
    return app.test_client()
