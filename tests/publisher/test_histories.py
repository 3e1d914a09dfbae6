"""Any history of a site ends where a fresh build of its last state does, and loses no URI on the way."""

import gzip
import os
import random
import re

import msgspec
import pyoxigraph as ox
import pytest

import unilod
from publisher import decisions, updates
from publisher.files import ADDED, REMOVED
from publisher.site import Site, reading
from tests.sites import BASE, Library, book, person

SEEDS = int(os.environ.get("UNILOD_HISTORIES", "8"))
STEPS = 14

TITLES = ["La peste", "La Peste", "Noces à Tipasa", "Caligula", "La peste$aCaligula", "Maras"]
NAMES = ["$aCamus$bAlbert", "$aCamus$bAlbert$f1913-1960", "$aCamus$bAlbert$f1801-1850", "$aSand$bGeorge"]
ARKS = ["", "", "", f"003 {BASE}ark:/1/a", f"003 {BASE}ark:/1/b", "003 http://catalogue.bnf.fr/ark:/12148/cb119115538"]
NUMBERS = ["", "$3A1", "$3A1", "$3A2", "$3A3", "$311911553", "$3W1"]


def any_book(pick, number):
    more = [
        "",
        "",
        "454 #1 $tLa peste\n702 #1 $aVertėja$bOna$4730",
        f"454 #1 $0B{pick(range(6))}$tLa peste",
        f"430 #1 $0B{pick(range(6))}$tCaligula",
        f"463 #1 $1001B{pick(range(6))}$12001#$vp. 3",
        "576 ## $3W1$aCamus, Albert$tLa peste",
        "577 ## $3E1$aCamus, Albert$tLa peste$mFrançais",
        f"606 ## {pick(NUMBERS)}$aÉpidémies",
        f"600 #1 {pick(NUMBERS)}{pick(NAMES)}",
        pick(ARKS),
    ]
    return book(number, pick(TITLES), pick(NUMBERS) + pick(NAMES), f"{pick(more)}\n{pick(more)}")


def any_record(pick):
    number = pick(["A1", "A2", "A3", "W1", "E1", *(f"B{n}" for n in range(6)), *(f"B{n}" for n in range(6))])
    if pick(range(5)) == 0:
        successors = "".join(f"835 ## $3{pick(['A1', 'A2', 'A3'])}\n" for _ in range(pick(range(3))))
        return number, f"= dam {number}\n" if number[0] == "B" else f"= dx#a {number}\n152 ## $aRules\n{successors}"
    if number[0] == "A":
        return number, person(number, pick(NAMES), f"{pick(ARKS)}\n500 #1 {pick(NUMBERS)}{pick(NAMES)}")
    if number == "W1":
        heading = f"241 #1 $3A1$aCamus, Albert$t{pick(TITLES[:4])}"
        return number, f"= nx#h W1\n152 ## $aRules\n{heading}\n{pick(ARKS)}\n"
    if number == "E1":
        heading = f"242 #1 {pick(['', '$3W1'])}$aCamus, Albert$tLa peste$mFrançais"
        return number, f"= nx#h E1\n152 ## $aRules\n{heading}\n{pick(ARKS)}\n"
    return number, any_book(pick, number)


def canonical(library):
    """The graph and its links, with computed groups named by their members, and nothing said of the past."""
    with reading(library.path) as site:
        names = {}
        for level in ("work", "expression"):
            for key, member in site.db.execute(
                f"""SELECT groups.key, records.key || ':' || slot FROM placement
                JOIN document AS records ON records.id = record
                JOIN document AS groups ON groups.id = {level} WHERE groups.key NOT LIKE 'auth/%' ORDER BY 2"""
            ):
                names[key] = f"{names.get(key, level)}+{member}"
        links = site.db.execute(
            """SELECT sources.key, predicate, targets.key FROM link JOIN document AS sources ON sources.id = source
            JOIN document AS targets ON targets.id = target WHERE predicate != 'rdfs:seeAlso'"""
        ).fetchall()
    lines = library.dump().splitlines() + [" ".join(link) for link in links]
    past = re.compile(f"#(sameAs|seeAlso)> <{BASE}")
    group = re.compile("(work|expression)/[0-9a-f]{20}")
    return {group.sub(lambda found: names.get(found[0], found[0]), line) for line in lines if not past.search(line)}


def check_release(library, before, published):
    dump = library.dump()
    lines = set(dump.splitlines())
    with reading(library.path) as site:
        if before and lines != before:
            added, removed = (
                set(gzip.decompress((site.folder / n).read_bytes()).decode().splitlines()) for n in (ADDED, REMOVED)
            )
            assert (before - removed) | added == lines
    assert set(library.store()) == set(ox.parse(dump, ox.RdfFormat.N_TRIPLES))
    live = library.paths()
    published |= live
    for path in published - live:
        status, onward = library.answer(path)
        assert {onward} <= live if status == 301 else set(onward) <= live
    linked = {
        found for line in lines if "#sameAs>" not in line for found in re.findall(f"<{BASE}([^#>]+)#about>", line)
    }
    assert linked <= live
    return lines


def step(library, chance, state, states):
    pick = chance.choice
    action = pick(["load"] * 6 + ["full", "merge", "split", "undo", "rollback", "rebuild"]) if states else "load"
    books = [f"bib/B{n}" for n in chance.sample(range(6), 2)]
    if action == "load":
        delta = dict(any_record(pick) for _ in range(pick([1, 1, 2, 3]) if states else 12))
        return library.load("".join(delta.values())), state | delta
    if action == "full":
        kept = {number: text for number, text in state.items() if number[0] == "B" and pick(range(4))}
        kept["B0"] = any_book(pick, "B0")
        others = {number: text for number, text in state.items() if number[0] != "B"}
        return library.load("".join(kept.values()), full=True), others | kept
    if action == "rollback":
        release = pick(list(states))
        return unilod.rollback(library.path, release), states[release]
    if action == "rebuild":
        return unilod.rebuild(library.path, jobs=1), state
    if action == "undo":
        return unilod.undo(library.path, pick([1, 2])), state
    decide, named = (unilod.merge, books) if action == "merge" else (unilod.split, books[:1])
    return decide(library.path, named, level=pick(["work", "expression"])), state


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_history_equals_a_fresh_build(tmp_path, seed):
    chance = random.Random(seed)
    library = Library(tmp_path)
    library.configure("[releases]\nkeep = 50")
    state, states, published, lines = {}, {}, set(), set()
    for number in range(STEPS):
        try:
            summary, state = step(library, chance, state, states)
        except unilod.UnilodError as refusal:
            assert re.search(
                "nothing|Nothing|No decision|can't go back|withdrawn|belongs to|authority numbers", str(refusal)
            )
            continue
        if summary.release:
            states[summary.release] = state
        lines = check_release(library, lines, published)
        if number % 7 == 6:
            assert canonical(library) == canonical(fresh_build(tmp_path, number, library, state))


def fresh_build(tmp_path, number, library, state):
    fresh = Library(tmp_path, f"fresh{number}")
    fresh.load("".join(reversed(state.values())))
    with reading(library.path) as site:
        made = [entry for entry in decisions.entries(site.db, site.number) if entry.active]
    if made:
        updates.decide(Site(fresh.path), "decide", lambda _: [msgspec.structs.replace(entry) for entry in made])
    return fresh
