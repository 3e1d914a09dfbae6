"""Reading the site's answers as a browser would."""

from lxml import html

BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"}


def page(client, path, status=200, **headers):
    response = client.get(path, headers=BROWSER | headers)
    assert (response.status_code, response.mimetype) == (status, "text/html")
    return html.fromstring(response.text)


def texts(node, xpath):
    return [" ".join(each.text_content().split()) for each in node.xpath(xpath)]


def facts(node):
    """The values of each label in the main column."""
    found = {}
    for each in node.xpath("//article/dl/*"):
        if each.tag == "dt":
            values = found.setdefault(each.text_content(), [])
        else:
            values += texts(each, ".")
    return found


def lists(node):
    """The titles in each section, by its heading."""
    sections = node.xpath("//main//section[.//div[@class='card']]")
    return {each.findtext("h2").strip(): texts(each, ".//div[@class='card']/a") for each in sections}


def href(node, text):
    return node.xpath("//main//a[normalize-space() = $text]/@href", text=text)[0]
