import gzip
import shutil

import pytest

import unilod
from publisher.uris import ROUTES
from tests.web.reading import BROWSER, page
from web.app import create_app


def test_routes_take_no_path_that_a_record_may_have(app):
    first_segments = {rule.rule.split("/")[1].partition(".<")[0] for rule in app.url_map.iter_rules()}
    assert first_segments - ROUTES <= {"", "<path:path>"}


def test_errors_come_in_the_form_asked_for(client):
    assert client.get("/nothing").mimetype == "text/plain"
    assert client.get("/nothing", headers={"Accept": "application/json"}).json["status"] == 404
    page = client.get("/nothing", headers={"Accept": "text/html"})
    assert (page.status_code, page.mimetype) == (404, "text/html")


def test_a_validator_spares_sending_again(client):
    first = client.get("/bib/B1.ttl")
    again = client.get("/bib/B1.ttl", headers={"If-None-Match": f'"other", W/{first.headers["ETag"]}'})
    assert (again.status_code, again.data, again.headers["ETag"]) == (304, b"", first.headers["ETag"])
    assert client.get("/bib/B1.nt", headers={"If-None-Match": first.headers["ETag"]}).status_code == 200


def test_gzip_and_head(client):
    plain = client.get("/bib/B1")
    packed = client.get("/bib/B1", headers={"Accept-Encoding": "br, gzip"})
    assert (gzip.decompress(packed.data), packed.content_encoding) == (plain.data, "gzip")
    assert packed.headers["ETag"] != plain.headers["ETag"]
    assert "Accept-Encoding" in plain.vary
    assert client.get("/bib/B1", headers={"Accept-Encoding": "gzip;q=0"}).data == plain.data
    head = client.head("/bib/B1")
    assert (head.data, head.content_length) == (b"", len(plain.data))


@pytest.mark.parametrize("path", ["/", "/bib/B1", "/nothing", "/static/base.css", "/healthz"])
def test_every_answer_is_open_to_scripts_and_has_a_policy(client, path):
    headers = client.get(path).headers
    assert headers["Access-Control-Allow-Origin"] == "*"
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert client.options(path).headers["Access-Control-Allow-Headers"] == "*"


def test_documents_are_read_only(client):
    response = client.put("/bib/B1", data="x")
    assert (response.status_code, "GET" in response.allow) == (405, True)


@pytest.mark.parametrize(
    "path", ["/", "/bib/B1", "/search?q=dracula", "/sitemap.xml", "/dumps", "//bib//B1", "/shapes"]
)
def test_the_host_header_is_never_used(client, path):
    response = client.get(
        "/", environ_overrides={"PATH_INFO": path.partition("?")[0], "QUERY_STRING": path.partition("?")[2]},
        headers={"Host": "other.example", "X-Forwarded-Host": "other.example", **BROWSER},
    )  # fmt: skip
    assert "other.example" not in f"{response.headers}{response.text}"


@pytest.mark.parametrize("root", ["/linked/data", "/bib", "/donn%C3%A9es"])
def test_a_base_with_a_path_works_whether_or_not_a_proxy_strips_it(publish, root):
    client = create_app(publish("= nam B1\n200 1# $aTides", base_uri=f"https://example.org{root}/")).test_client()
    for sent in (root, ""):
        assert client.get(f"{sent}/resolve?id=B1").location == f"{root}/bib/B1"
        for path in (f"{sent}/", f"{sent}/bib/B1", f"{sent}/search?q=tides"):
            links = [each for each in page(client, path).xpath("//@href | //@src | //@action") if each[0] == "/"]
            assert len(links) > 10
            assert all(each.startswith(f"{root}/") for each in links)
    assert client.get(root).status_code == 200


def test_a_servers_own_mount_point_wins(client):
    assert client.get("/resolve?id=B1", environ_overrides={"SCRIPT_NAME": "/trial"}).location == "/trial/bib/B1"


def test_a_new_release_is_served_at_once_and_without_the_graph_store(publish):
    site = publish("= nam B1\n200 1# $aTides")
    client = create_app(site).test_client()
    assert (client.get("/healthz").json["release"], client.get("/bib/B2").status_code) == (1, 404)
    publish("= nam B2\n200 1# $aCurrents", site)
    shutil.rmtree(site / "releases")
    assert client.get("/healthz").json["release"] == 2
    assert page(client, "/bib/B2").findtext(".//h1") == "Currents"
    assert "Currents" in page(client, "/").text_content()


def test_a_site_that_is_missing_is_refused_at_the_start(tmp_path):
    with pytest.raises(unilod.UnilodError, match="not a unilod site"):
        unilod.create_app(tmp_path)
