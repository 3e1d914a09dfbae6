from publisher.uris import ROUTES


def test_routes_take_no_path_that_a_record_may_have(app):
    first_segments = {rule.rule.split("/")[1] for rule in app.url_map.iter_rules()}
    assert first_segments - ROUTES <= {"", "<path:path>"}


def test_errors_come_in_the_form_asked_for(client):
    assert client.get("/nothing").mimetype == "text/plain"
    assert client.get("/nothing", headers={"Accept": "application/json"}).json["status"] == 404
    page = client.get("/nothing", headers={"Accept": "text/html"})
    assert (page.status_code, page.mimetype) == (404, "text/html")
