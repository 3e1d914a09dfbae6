"""The six verbs. Each gives what stands inside its element."""

from collections.abc import Callable
from functools import partial
from urllib.parse import urljoin
from xml.sax.saxutils import escape

from publisher.oai import items
from publisher.oai.arguments import TOKEN, OaiError
from publisher.oai.formats import FORMATS, Disseminator, Format
from publisher.oai.items import Item
from publisher.snapshot import Snapshot
from unimarc.text import display

Arguments = dict[str, str]

NO_ADDRESS = "not-set@example.invalid"  # the protocol demands one


def _elements(**texts: str) -> str:
    return "".join(f"<{name}>{escape(text)}</{name}>" for name, text in texts.items())


def _identify(site: Snapshot, _: Arguments) -> str:
    return _elements(
        repositoryName=display(site.settings.title),
        baseURL=f"{site.base}oai",
        protocolVersion="2.0",
        adminEmail=display(site.settings.oai.admin_email) or NO_ADDRESS,
        earliestDatestamp=site.release(1).published,
        deletedRecord="persistent",
        granularity="YYYY-MM-DDThh:mm:ssZ",
        compression="gzip",
    )


def _list_metadata_formats(site: Snapshot, arguments: Arguments) -> str:
    formats = list(FORMATS.values())
    if "identifier" in arguments:
        item = items.item_named(site, arguments["identifier"], formats[0])
        if not item.live:
            raise OaiError("noMetadataFormats", "The record has been deleted, so it can't be had in any format.")
        formats = [each for each in formats if item.kind in each.kinds]
    described = (
        _elements(metadataPrefix=each.prefix, schema=urljoin(site.base, each.schema), metadataNamespace=each.namespace)
        for each in formats
    )
    return "\n".join(f"<metadataFormat>{each}</metadataFormat>" for each in described)


def _list_sets(site: Snapshot, arguments: Arguments) -> str:
    if TOKEN in arguments:
        raise OaiError("badResumptionToken", "The sets come in one answer, which has no token.")
    sets = {spec: f"{kind.title()} records" for spec, kind in items.KIND_SETS.items()}
    sets |= {items.set_of(source): f"Records of the source {source}" for source in items.sources(site)}
    return "\n".join(f"<set>{_elements(setSpec=spec, setName=name)}</set>" for spec, name in sets.items())


def _format(arguments: Arguments) -> Format:
    if arguments["metadataPrefix"] not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(FORMATS)}.")
    return FORMATS[arguments["metadataPrefix"]]


def _entry(site: Snapshot, item: Item, disseminator: Disseminator, *, whole: bool) -> str:
    present = item.live and disseminator.has(item.document)
    status = "" if present else ' status="deleted"'
    # The key, and not the record's own 003, which may change.
    name = _elements(identifier=site.base + item.document.key, datestamp=item.datestamp)
    header = f"<header{status}>{name}{''.join(_elements(setSpec=each) for each in item.sets)}</header>"
    if not whole:
        return header
    metadata = f"\n<metadata>{disseminator.metadata(item.document)}</metadata>" if present else ""
    return f"<record>{header}{metadata}</record>"


def _get_record(site: Snapshot, arguments: Arguments) -> str:
    form = _format(arguments)
    item = items.item_named(site, arguments["identifier"], form)
    if item.kind not in form.kinds:
        raise OaiError("cannotDisseminateFormat", f"{item.kind.title()} records can't be had as {form.prefix}.")
    return _entry(site, item, Disseminator(site, form), whole=True)


def _list(site: Snapshot, arguments: Arguments, *, whole: bool) -> str:
    resumed, size = TOKEN in arguments, site.settings.oai.page_size
    place = items.place_of(site, arguments[TOKEN]) if resumed else items.start_of(site, _format(arguments), arguments)
    found = place.items(site, size + 1)
    if not found:
        raise OaiError("noRecordsMatch", "No record is in that set, has that format and was published in that time.")
    disseminator = Disseminator(site, FORMATS[place.prefix])
    page = found[:size]
    lines = [_entry(site, item, disseminator, whole=whole) for item in page]
    if resumed or len(found) > size:
        place = place.counted(site)
        onward = place._replace(release=page[-1].release, record=page[-1].document.id, cursor=place.cursor + size)
        token = onward.token(site) if len(found) > size else ""
        lines.append(f'<{TOKEN} completeListSize="{max(place.size, 1)}" cursor="{place.cursor}">{token}</{TOKEN}>')
    return "\n".join(lines)


VERBS: dict[str, Callable[[Snapshot, Arguments], str]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_metadata_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": partial(_list, whole=False),
    "ListRecords": partial(_list, whole=True),
}
