"""The words of an entry. GARR prescribes none; these follow the tables for $5. The translations are model-labelled."""

from typing import NamedTuple


class Words(NamedTuple):
    en: str
    lt: str
    fr: str

    def of(self, language: str) -> str:
        return str(getattr(self, language))


class Relation(NamedTuple):
    """$5 says what the traced heading is. A reference runs from that heading, so it names the opposite."""

    traced: Words
    referred_to: Words | None


LANGUAGES = Words._fields
SEE = Words("See", "Žr.", "Voir")
SEE_ALSO = Words("See also", "Žr. taip pat", "Voir aussi")
REVISED = Words("rev.", "red.", "rév.")

# A position of $5 and its code | English | Lithuanian | French | Lithuanian accusative | French article | its opposite
_TABLE = """
0a|earlier name|ankstesnis vardas|nom antérieur|ankstesnį vardą|le |0b
0b|later name|vėlesnis vardas|nom postérieur|vėlesnį vardą|le |0a
0c|official name|oficialus vardas|nom officiel|oficialų vardą|le |0f
0d|acronym|akronimas|sigle|akronimą|le |full
0e|pseudonym|slapyvardis|pseudonyme|slapyvardį|le |0f
0f|real name|tikrasis vardas|nom réel|tikrąjį vardą|le |0e
0g|broader term|platesnis terminas|terme générique|platesnį terminą|le |0h
0h|narrower term|siauresnis terminas|terme spécifique|siauresnį terminą|le |0g
0i|name in religion|religinis vardas|nom en religion|religinį vardą|le |0m
0j|married name|vardas susituokus|nom marital|vardą susituokus|le |0k
0k|name before marriage|vardas iki santuokos|nom avant le mariage|vardą iki santuokos|le |0j
0l|shared pseudonym|bendras slapyvardis|pseudonyme collectif|bendrą slapyvardį|le |0f
0m|secular name|pasaulietinis vardas|nom séculier|pasaulietinį vardą|le |0i
0n|form under other rules|kitų taisyklių forma|forme selon d’autres règles|kitų taisyklių formą|la |current
0o|attributed name or title|priskirtas vardas ar antraštė|nom ou titre attribué|priskirtą vardą ar antraštę|le |original
2a|source work|pirminis kūrinys|œuvre source|pirminį kūrinį|l’|2c
2c|derived work|išvestinis kūrinys|œuvre dérivée|išvestinį kūrinį|l’|2a
2d|whole|visuma|ensemble|visumą|l’|2e
2e|part|dalis|partie|dalį|la |2d
2f|supplement|priedas|supplément|priedą|le |2g
2g|work supplemented|papildomas kūrinys|œuvre complétée|papildomą kūrinį|l’|2f
2h|sequel|tęsinys|suite|tęsinį|la |2i
2i|preceding work|ankstesnis kūrinys|œuvre précédente|ankstesnį kūrinį|l’|2h
2n|derived expression|išvestinė išraiška|expression dérivée|išvestinę išraišką|l’|2o
2o|source expression|pirminė išraiška|expression source|pirminę išraišką|l’|2n
3c|descendant family|palikuonių giminė|famille descendante|palikuonių giminę|la |3d
3d|ancestor family|protėvių giminė|famille ascendante|protėvių giminę|la |3c
3e|spouse|sutuoktinis|conjoint|sutuoktinį|le |3e
3g|parent|tėvas ar motina|parent|tėvą ar motiną|le |3h
3h|child|vaikas|enfant|vaiką|l’|3g
3j|sibling|brolis ar sesuo|frère ou sœur|brolį ar seserį||3j
3k|member|narys|membre|narį|le |3l
3l|group|grupė|groupe|grupę|le |3k
3m|founder|įkūrėjas|fondateur|įkūrėją|le |3n
3n|body founded|įkurtas kolektyvas|collectivité fondée|įkurtą kolektyvą|la |3m
3p|subordinate body|pavaldus kolektyvas|collectivité subordonnée|pavaldų kolektyvą|la |3q
3q|superior body|viršesnis kolektyvas|collectivité supérieure|viršesnį kolektyvą|la |3p
3s|owner|savininkas|propriétaire|savininką|le |3t
3t|body owned|valdomas kolektyvas|collectivité détenue|valdomą kolektyvą|la |3s
4a|creator|kūrėjas|créateur|kūrėją|le |
4b|contributor|bendraautoris|contributeur|bendraautorį|le |
"""
_OPPOSITE_ONLY = {
    "full": Words("the full form", "išsamią formą", "la forme développée"),
    "current": Words("the current form", "dabartinę formą", "la forme actuelle"),
    "original": Words(
        "the real name or original title", "tikrąjį vardą ar originalią antraštę", "le nom réel ou le titre original"
    ),
}


def _relations() -> dict[str, Relation]:
    rows = [line.split("|") for line in _TABLE.strip().splitlines()]
    objects = _OPPOSITE_ONLY | {
        code: Words(f"the {en}", accusative, article + fr) for code, en, _, fr, accusative, article, _ in rows
    }
    return {code: Relation(Words(en, lt, fr), objects.get(opposite)) for code, en, lt, fr, _, _, opposite in rows}


RELATIONS = _relations()


def instruction(related: bool, relation: str, language: str) -> str:
    """The phrase of a reference from a variant or a related heading."""
    opening = (SEE_ALSO if related else SEE).of(language)
    target = RELATIONS[relation].referred_to if relation else None
    return f"{opening} {target.of(language)}" if target else opening
