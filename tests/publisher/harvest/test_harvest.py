import re
from types import SimpleNamespace
from xml.sax.saxutils import escape

import pytest
from click.testing import CliRunner
from werkzeug import Response

import unilod
from publisher import http
from publisher.harvest import download, protocol
from tests.loopback import mock
from tests.notation import marcxml
from tests.sites import BASE, book
from unilod.commands.harvest import harvest as command

PAGE = 2


class Repository:
    """A library system. `mishaps` replace its answers to ListRecords, by the number of the request."""

    def __init__(self):
        self.now = "2026-03-01T12:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.deletions = "persistent"
        self.formats = ["oai_dc", "marc21", "marcxml"]
        self.records = {f"oai:x:{n}": ("2026-01-01T00:00:00Z", book(f"B{n}", f"Title {n}")) for n in range(1, 6)}
        self.mishaps = {}
        self.asked = []

    def answer(self, body):
        head = f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>{self.now}</responseDate>'
        return Response(f"{head}<request/>{body}</OAI-PMH>", mimetype="text/xml")

    def error(self, code):
        return self.answer(f'<error code="{code}">No.</error>')

    def page(self, identifiers, token="", size=""):
        records = "".join(map(self.record, identifiers))
        token = f'<resumptionToken completeListSize="{size}">{escape(token)}</resumptionToken>'
        return self.answer(f"<ListRecords>{records}{token}</ListRecords>")

    def record(self, identifier):
        stamp, text = self.records[identifier]
        inner = f"<identifier>{identifier}</identifier><datestamp>{stamp}</datestamp>"
        if not text:
            return f'<record><header status="deleted">{inner}</header></record>'
        marc = re.sub("</?collection[^>]*>", "", marcxml(text))
        return f"<record><header>{inner}</header><metadata>{marc}</metadata></record>"

    def __call__(self, request):
        given = request.args.to_dict()
        verb = given.pop("verb")
        if verb == "Identify":
            about = f"<deletedRecord>{self.deletions}</deletedRecord><granularity>{self.granularity}</granularity>"
            return self.answer(f"<Identify>{about}</Identify>")
        if verb == "ListMetadataFormats":
            names = "".join(f"<metadataPrefix>{name}</metadataPrefix>" for name in self.formats)
            return self.answer(f"<ListMetadataFormats>{names}</ListMetadataFormats>")
        self.asked.append(given)
        if len(self.asked) in self.mishaps:
            return self.mishaps[len(self.asked)]
        start, since = given.get("resumptionToken", f"0&+{given.get('from', '')}").split("&+")
        listed = [identifier for identifier, (stamp, _) in self.records.items() if stamp >= since]
        end = int(start) + PAGE
        if not listed:
            return self.error("noRecordsMatch")
        return self.page(listed[int(start) : end], f"{end}&+{since}" if end < len(listed) else "", len(listed))


@pytest.fixture
def remote(library, monkeypatch):
    repository = Repository()
    repository.waits = []
    monkeypatch.setattr(http, "time", SimpleNamespace(sleep=repository.waits.append, monotonic=http.time.monotonic))
    with mock(lambda request: repository(request)) as repository.url:
        repository.harvest = lambda **more: unilod.harvest(library.path, repository.url, base_uri=BASE, jobs=1, **more)
        yield repository


def books(library):
    return sorted(path[4:] for path in library.paths() if path.startswith("bib/"))


def test_later_harvests_take_only_changes_and_deletions(library, remote):
    assert remote.harvest().added == 5
    assert remote.asked == [{"metadataPrefix": "marcxml"}, {"resumptionToken": "2&+"}, {"resumptionToken": "4&+"}]

    remote.now = "2026-03-02T12:00:00Z"
    remote.records["oai:x:1"] = "2026-03-01T12:00:00Z", book("B1", "Corrected")
    remote.records["oai:x:2"] = "2026-03-02T09:00:00Z", ""
    second = remote.harvest()
    assert remote.asked[-1] == {"metadataPrefix": "marcxml", "from": "2026-03-01T11:50:00Z"}
    assert (second.read, second.changed, second.removed) == (2, 1, 1)
    assert library.answer("bib/B2") == (410, [])

    remote.granularity, remote.now = "YYYY-MM-DD", "2026-03-04T12:00:00Z"
    assert remote.harvest().release is None
    assert remote.asked[-1]["from"] == "2026-03-02"
    nothing = remote.harvest()
    assert (remote.asked[-1]["from"], nothing.read, nothing.release, nothing.records) == ("2026-03-04", 0, None, 4)
    assert not (library.path / "harvests").exists()


def test_a_dry_run_another_set_or_a_later_date_leaves_the_mark_alone(remote):
    remote.harvest()
    remote.now = "2026-04-01T00:00:00Z"
    remote.harvest(dry_run=True)
    remote.harvest(since="2026-03-20")
    remote.harvest(set_spec="maps", dry_run=True)
    assert {"metadataPrefix": "marcxml", "set": "maps"} in remote.asked
    remote.harvest()
    assert remote.asked[-1]["from"] == "2026-03-01T11:50:00Z"


def test_full_deletes_what_an_endpoint_drops_without_telling(library, remote):
    remote.deletions = "no"
    remote.harvest()
    del remote.records["oai:x:5"]
    assert "no-deletions" in remote.harvest().remarks
    remote.mishaps[len(remote.asked) + 2] = remote.page([])
    with pytest.raises(unilod.InputError, match="announced 4 records, but gave 2"):
        remote.harvest(full=True)
    remote.harvest(full=True)
    assert books(library) == ["B1", "B2", "B3", "B4"]


def test_passing_failures_are_waited_out(library, remote):
    remote.mishaps = {
        1: Response(status=503, headers={"Retry-After": "7"}),
        3: Response(status=500),
        4: Response(remote.page(["oai:x:3"]).data[:-40]),
        5: Response(status=429, headers={"Retry-After": "Thu, 01 Jan 2015 00:00:00 GMT"}),
    }
    assert remote.harvest().added == 5
    assert remote.waits == [7, 1, 2, 0]


def test_a_page_that_is_not_well_formed_loses_no_record(remote):
    remote.records["oai:x:1"] = "2026-01-01", book("B1", "An \x1b escape")
    assert remote.harvest().read == 5


@pytest.mark.parametrize("expired", [False, True])
def test_an_interrupted_harvest_goes_on(library, remote, expired):
    remote.mishaps = dict.fromkeys(range(3, 9), Response(status=502))
    with pytest.raises(unilod.UnilodError, match="failed 6 times"):
        remote.harvest()
    assert not (library.path / "catalogue.sqlite").exists()
    remote.now = "2026-03-01T18:00:00Z"
    remote.mishaps = {9: remote.error("badResumptionToken")} if expired else {}
    assert remote.harvest().read == 5
    assert remote.asked[8] == {"resumptionToken": "4&+"}
    assert len(remote.asked) == (12 if expired else 9)
    remote.harvest()
    assert remote.asked[-1]["from"] == ("2026-03-01T17:50:00Z" if expired else "2026-03-01T11:50:00Z")


def test_the_mark_moves_only_with_the_release(library, remote, monkeypatch):
    remote.harvest()
    remote.now = "2026-03-05T00:00:00Z"
    remote.records["oai:x:1"] = "2026-03-02T00:00:00Z", ""
    with monkeypatch.context() as patch:
        patch.setattr("publisher.store.make_store", lambda *_, **__: open(library.path / "no" / "room"))  # noqa: SIM115
        with pytest.raises(unilod.UnilodError, match="as it was"):
            remote.harvest()
    assert remote.harvest().removed == 1


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        (lambda remote, n: remote.page([f"oai:x:{n}"], "same"), "circle"),
        (lambda remote, n: remote.page(["oai:x:1"], f"new {n}"), "circle"),
        (lambda remote, n: remote.page([], f"new {n}"), "circle"),
        (lambda remote, n: remote.error("cannotDisseminateFormat"), "--metadata-prefix"),
        (lambda remote, n: remote.error("noRecordsMatch"), "no records"),
        (lambda remote, n: remote.answer("<ListRecords>" + " " * 10_000), "over 5,000 bytes"),
        (lambda remote, n: Response("<html>Log in</html>"), "in OAI-PMH"),
        (lambda remote, n: Response(status=503, headers={"Retry-After": "86400"}), "a wait of 86,400 s"),
        (lambda remote, n: Response(status=403), "UNILOD_HARVEST_USER"),
    ],
)
def test_a_faulty_endpoint_is_named_and_leaves_nothing(library, remote, monkeypatch, answers, message):
    monkeypatch.setattr(download, "MOST_EMPTY_PAGES", 3)
    monkeypatch.setattr(protocol, "LONGEST_PAGE", 5000)
    remote.mishaps = {n: answers(remote, n) for n in range(1, 6)}
    with pytest.raises(unilod.UnilodError, match=message):
        remote.harvest()
    assert not library.path.exists()


@pytest.mark.parametrize(
    ("offered", "chosen"),
    [(["marc21", "marcxml", "oai_unimarc", "UNIMARC"], "UNIMARC"), (["marc_xchange", "marc21"], "marc_xchange")],
)
def test_the_format_most_like_unimarc_is_chosen(remote, offered, chosen):
    remote.formats, remote.records = offered, {}
    with pytest.raises(unilod.InputError):
        remote.harvest()
    assert remote.asked == [{"metadataPrefix": chosen}]


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "only: oai_dc"), ({"since": "yesterday"}, "is no date"), ({"since": "2026-01-01", "full": True}, "--full")],
)
def test_a_harvest_that_can_t_work_asks_for_no_records(remote, options, message):
    remote.formats = ["oai_dc"]
    with pytest.raises(unilod.UnilodError, match=message):
        remote.harvest(**options)
    assert not remote.asked


def test_the_command_takes_an_address_copied_from_a_browser(library, remote):
    url = f"{remote.url}/oai?verb=Identify&library=main"
    result = CliRunner().invoke(command, [str(library.path), url, "--metadata-prefix", "m", "--from", "2025-06-01"])
    assert "5 read: 5 published" in result.stderr
    assert remote.asked[0] == {"library": "main", "metadataPrefix": "m", "from": "2025-06-01T00:00:00Z"}
