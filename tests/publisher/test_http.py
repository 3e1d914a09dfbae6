from contextlib import closing

import pytest
from werkzeug import Response

from publisher import http
from tests.loopback import mock
from unimarc.errors import UnilodError


def ask(url, **options):
    with closing(http.Server("TEST", **options)) as server:
        return server.ask("GET", http.checked_url(url, "TEST"), 100)


@pytest.fixture
def login(monkeypatch):
    monkeypatch.setenv("TEST_USER", "ann")
    monkeypatch.setenv("TEST_PASSWORD", "slaptažodis")


def guarded(request):
    if request.authorization:
        return Response(request.authorization.password)
    return Response(status=401, headers={"WWW-Authenticate": 'Basic realm="x"'})


def test_a_login_is_sent_when_it_is_asked_for(login):
    with mock(guarded) as url:
        assert ask(url).body.decode() == "slaptažodis"


def test_a_login_does_not_follow_a_redirect_to_another_server(login):
    with (
        mock(guarded) as other,
        mock(lambda _: Response(status=302, headers={"Location": other})) as url,
        pytest.raises(UnilodError, match="refuses access"),
    ):
        ask(url, follow_redirects=True)


def test_an_endless_answer_is_not_read_to_its_end():
    with mock(lambda _: Response(iter(lambda: b"x" * 50, None))) as url:
        assert not ask(url).whole


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("file:///x", "not an http"),
        ("http://a..b", "not an http"),
        ("http://127.0.0.1:99999", "not an http"),
        ("http://ann:SECRET@127.0.0.1/", "TEST_PASSWORD"),
    ],
)
def test_a_bad_address_is_refused(url, message):
    with pytest.raises(UnilodError, match=message) as caught:
        http.checked_url(url, "TEST")
    assert "SECRET" not in str(caught.value)
