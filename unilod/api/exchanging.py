"""Taking records from a library system, and sending the graph to a store."""

from contextlib import closing
from pathlib import Path

from publisher.push.summary import PushSummary
from publisher.summary import Summary
from unilod.api.arguments import Location, Names, bars, names
from unimarc.record import Kind


def harvest(
    site: Location,
    url: str,
    *,
    metadata_prefix: str | None = None,
    set_spec: str | None = None,
    since: str | None = None,
    base_uri: str | None = None,
    change_base_uri: bool = False,
    source: str = "",
    full: bool = False,
    force: bool = False,
    dry_run: bool = False,
    encoding: str | None = None,
    kind: Kind | None = None,
    profile: Names = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Summary:
    """Load what has changed at an OAI-PMH endpoint since the last harvest, or since a date in ISO 8601."""
    from publisher.harvest.loading import Order, harvest
    from publisher.release import Plan
    from publisher.site import Site
    from unimarc.reading import ReadOptions

    with bars(progress) as bar:
        plan = Plan(
            base_uri=base_uri,
            change_base_uri=change_base_uri,
            source=source,
            profiles=names(profile),
            dry_run=dry_run,
            jobs=jobs,
            scheduler=scheduler,
            progress=bar,
        )
        order = Order(url, metadata_prefix, set_spec, since, full, force)
        return harvest(Site(Path(site)), order, plan, ReadOptions(encoding, kind))


def push(
    site: Location,
    url: str,
    *,
    update_url: str | None = None,
    graph: str | None = None,
    full: bool = False,
    progress: bool = False,
) -> PushSummary:
    """Bring a graph in a SPARQL store up to the current release. `url` is the store's Graph Store endpoint."""
    from publisher.http import Server
    from publisher.locks import only_one
    from publisher.push.graph import LOGIN, RemoteGraph
    from publisher.push.sending import push
    from publisher.site import reading
    from publisher.sparql.options import graph_named

    with reading(Path(site)) as snapshot, bars(progress) as bar, closing(Server(LOGIN)) as server:
        name = graph_named(graph or snapshot.settings.sparql.remote_graph, snapshot.base)
        with only_one(snapshot.site / ".push.lock", f"{snapshot.site} is being pushed by another unilod."):
            return push(snapshot, RemoteGraph(server, url, update_url, name), bar, full=full)
