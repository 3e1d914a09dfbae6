"""The terms of the site's graph that the views read, under names that can be read."""

from mapping.terms import BASE
from mapping.views.statements import iri


def _local(name: str) -> str:
    return f"<{BASE}ns#{name}>"


# Of anything
ALT_LABEL = iri("skos:altLabel")
NOTE = iri("lrmer:E1A2")
SUMMARY = iri("dcterms:abstract")
EXACT_MATCH = iri("skos:exactMatch")
ASSOCIATED_WITH = iri("lrmer:R1")

# Of documents
RECORD_NUMBER = iri("dcterms:identifier")
COMMENT = iri("rdfs:comment")
CREATED = iri("dcterms:created")
MODIFIED = iri("dcterms:modified")

# Of works
REALIZED_THROUGH = iri("lrmer:R2")
WORK_CREATOR = iri("lrmer:R5")
SUBJECT = iri("lrmer:R12")
WORK_PART = iri("lrmer:R18")
PART_OF_WORK = iri("lrmer:R18i")
PRECEDES = iri("lrmer:R19")
SUCCEEDS = iri("lrmer:R19i")
TRANSFORMS = iri("lrmer:R22")
WORK_TITLE = iri("rdawd:P10223")
WORK_DATE = iri("rdawd:P10219")
WORK_CATEGORY = iri("rdawd:P10004")
WORK_FORM = iri("lrmer:E2A1")
PERIOD = iri("dcterms:temporal")
UDC = _local("udc")
DDC = _local("ddc")
LCC = _local("lcc")

# Of expressions
REALIZES = iri("lrmer:R2i")
EMBODIED_IN = iri("lrmer:R3")
EXPRESSION_CREATOR = iri("lrmer:R6")
DERIVES_FROM = iri("lrmer:R24")
EXPRESSION_TITLE = iri("rdaed:P20315")
LANGUAGE = iri("lrmer:E3A6")
CONTENT_TYPE = iri("rdaeo:P20001")

# Of manifestations
EMBODIES = iri("lrmer:R3i")
EXEMPLIFIED_BY = iri("lrmer:R4")
MANIFESTATION_CREATOR = iri("lrmer:R7")
MANUFACTURER = iri("lrmer:R8")
DISTRIBUTOR = iri("lrmer:R9")
PART = iri("lrmer:R26")
PART_OF = iri("lrmer:R26i")
REPRODUCES = iri("lrmer:R27i")
ALTERNATE = iri("lrmer:R29")
HOST = iri("rdau:P60101")
IN_HOST = _local("locationInHost")
TITLE_PROPER = iri("rdamd:P30156")
OTHER_TITLE_INFORMATION = iri("rdamd:P30142")
PARALLEL_TITLE = iri("rdamd:P30203")
VARIANT_TITLE = iri("rdamd:P30128")
KEY_TITLE = _local("keyTitle")
RESPONSIBILITY = iri("rdamd:P30117")
EDITION = iri("rdamd:P30107")
PUBLICATION_STATEMENT = iri("rdamd:P30111")
PUBLICATION_PLACE = iri("rdamd:P30088")
PUBLISHER_NAME = iri("rdamd:P30176")
PUBLICATION_DATE = iri("rdamd:P30011")
PRODUCTION_DATE = iri("rdamd:P30009")
COPYRIGHT_DATE = iri("rdamd:P30007")
EXTENT = iri("rdamd:P30182")
DIMENSIONS = iri("rdamd:P30169")
SERIES_STATEMENT = iri("rdamd:P30106")
IDENTIFIER = iri("rdamd:P30004")
CATEGORY = iri("rdamd:P30335")
MEDIA_TYPE = iri("rdamo:P30002")
CARRIER_TYPE = iri("rdamo:P30001")
MANIFESTATION_NOTE = iri("rdamd:P30137")
CONTENTS = iri("dcterms:tableOfContents")
RIGHTS = iri("dcterms:rights")
GENRE = iri("schema:genre")
PAGES = iri("schema:pagination")
ONLINE_AT = iri("schema:url")
THUMBNAIL = iri("schema:thumbnailUrl")

# Of items
HELD_BY = _local("heldBy")
SHELFMARK = _local("shelfmark")
LOCATION = iri("lrmer:E5A1")
ITEM_NOTE = iri("rdaid:P40028")

# Of agents, places and concepts
BIRTH_DATE = iri("rdaad:P50121")
DEATH_DATE = iri("rdaad:P50120")
ESTABLISHED = iri("rdaad:P50037")
TERMINATED = iri("rdaad:P50038")
BIOGRAPHY = iri("rdaad:P50113")
CORPORATE_HISTORY = iri("rdaad:P50035")
MEMBER_OF = iri("lrmer:R30")
PART_OF_BODY = iri("lrmer:R31i")
PART_OF_PLACE = iri("lrmer:R34i")
LATITUDE = iri("schema:latitude")
LONGITUDE = iri("schema:longitude")
BROADER = iri("skos:broader")
SCOPE_NOTE = iri("skos:scopeNote")
