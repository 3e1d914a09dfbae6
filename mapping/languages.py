"""Languages, scripts and countries: UNIMARC's codes as IRIs and as language tags."""

from functools import lru_cache

import pycountry

from mapping.terms import PREFIXES

COUNTRIES = "http://publications.europa.eu/resource/authority/country/"

SCRIPTS = {
    "ba": "Latn",
    "ca": "Cyrl",
    "da": "Jpan",
    "db": "Hani",
    "dc": "Hrkt",
    "ea": "Hani",
    "fa": "Arab",
    "ga": "Grek",
    "ha": "Hebr",
    "ia": "Thai",
    "ja": "Deva",
    "ka": "Kore",
    "la": "Taml",
    "ma": "Geor",
    "mb": "Armn",
}
"""UNIMARC's script codes, as those of ISO 15924."""

_USUAL_SCRIPTS = {
    language: scripts.split()
    for scripts, languages in {
        "Cyrl": "ru uk be bg mk sr kk ky tg mn tt ba cv os ab ce cu",
        "Jpan Hani Hrkt": "ja",
        "Hani": "zh",
        "Arab": "ar fa ur ps ug ota",
        "Grek": "el grc",
        "Hebr": "he yi lad",
        "Thai": "th",
        "Deva": "hi mr ne sa",
        "Kore": "ko",
        "Taml": "ta",
        "Geor": "ka",
        "Armn": "hy",
        "Other": "am ti bn pa gu or te kn ml si lo bo my km syr cop",
    }.items()
    for language in languages.split()
}

# ISO 639-2: each B code, then its two-letter code and its T code if it has them.
_ISO_639 = """
aar:aa abk:ab ace ach ada ady afa afh afr:af ain aka:ak akk alb:sq:sqi ale alg alt amh:am ang anp apa ara:ar arc
arg:an arm:hy:hye arn arp art arw asm:as ast ath aus ava:av ave:ae awa aym:ay aze:az bad bai bak:ba bal bam:bm ban
baq:eu:eus bas bat bej bel:be bem ben:bn ber bho bih bik bin bis:bi bla bnt bos:bs bra bre:br btk bua bug bul:bg
bur:my:mya byn cad cai car cat:ca cau ceb cel cha:ch chb che:ce chg chi:zh:zho chk chm chn cho chp chr chu:cu chv:cv
chy cmc cop cor:kw cos:co cpe cpf cpp cre:cr crh crp csb cus cze:cs:ces dak dan:da dar day del den dgr din div:dv doi
dra dsb dua dum dut:nl:nld dyu dzo:dz efi egy eka elx eng:en enm epo:eo est:et ewe:ee ewo fan fao:fo fat fij:fj fil
fin:fi fiu fon fre:fr:fra frm fro frr frs fry:fy ful:ff fur gaa gay gba gem geo:ka:kat ger:de:deu gez gil gla:gd
gle:ga glg:gl glv:gv gmh goh gon gor got grb grc gre:el:ell grn:gn gsw guj:gu gwi hai hat:ht hau:ha haw heb:he her:hz
hil him hin:hi hit hmn hmo:ho hrv:hr hsb hun:hu hup iba ibo:ig ice:is:isl ido:io iii:ii ijo iku:iu ile:ie ilo ina:ia
inc ind:id ine inh ipk:ik ira iro ita:it jav:jv jbo jpn:ja jpr jrb kaa kab kac kal:kl kam kan:kn kar kas:ks kau:kr kaw
kaz:kk kbd kha khi khm:km kho kik:ki kin:rw kir:ky kmb kok kom:kv kon:kg kor:ko kos kpe krc krl kro kru kua:kj kum
kur:ku kut lad lah lam lao:lo lat:la lav:lv lez lim:li lin:ln lit:lt lol loz ltz:lb lua lub:lu lug:lg lui lun luo lus
mac:mk:mkd mad mag mah:mh mai mak mal:ml man mao:mi:mri map mar:mr mas may:ms:msa mdf mdr men mga mic min mis mkh
mlg:mg mlt:mt mnc mni mno moh mon:mn mos mul mun mus mwl mwr myn myv nah nai nap nau:na nav:nv nbl:nr nde:nd ndo:ng
nds nep:ne new nia nic niu nno:nn nob:nb nog non nor:no nqo nso nub nwc nya:ny nym nyn nyo nzi oci:oc oji:oj ori:or
orm:om osa oss:os ota oto paa pag pal pam pan:pa pap pau peo per:fa:fas phi phn pli:pi pol:pl pon por:pt pra pro
pus:ps que:qu raj rap rar roa roh:rm rom rum:ro:ron run:rn rup rus:ru sad sag:sg sah sai sal sam san:sa sas sat scn
sco sel sem sga sgn shn sid sin:si sio sit sla slo:sk:slk slv:sl sma sme:se smi smj smn smo:sm sms sna:sn snd:sd snk
sog som:so son sot:st spa:es srd:sc srn srp:sr srr ssa ssw:ss suk sun:su sus sux swa:sw swe:sv syc syr tah:ty tai
tam:ta tat:tt tel:te tem ter tet tgk:tg tgl:tl tha:th tib:bo:bod tig tir:ti tiv tkl tlh tli tmh tog ton:to tpi tsi
tsn:tn tso:ts tuk:tk tum tup tur:tr tut tvl twi:tw tyv udm uga uig:ug ukr:uk umb und urd:ur uzb:uz vai ven:ve vie:vi
vol:vo vot wak wal war was wel:cy:cym wen wln:wa wol:wo xal xho:xh yao yap yid:yi yor:yo ypk zap zbl zen zgh zha:za
znd zul:zu zun zxx zza
"""
_FORMS = [entry.split(":") for entry in _ISO_639.split()]
_TAGS = {forms[0]: forms[1] if forms[1:] else forms[0] for forms in _FORMS}
_OTHER_CODES = {other: forms[0] for forms in _FORMS for other in forms[1:]}
_OTHER_CODES |= {"scc": "srp", "scr": "hrv", "mol": "rum"}  # withdrawn, but still in catalogues
_FORMER_COUNTRIES = {"SU": "SUN", "DD": "DDR", "YU": "YUG"}
_NO_SINGLE_LANGUAGE = frozenset({"mis", "mul", "und", "zxx"})


def language_code(code: str) -> str:
    """The ISO 639-2 B code for a code of any part of ISO 639, or for a language's English name; else empty."""
    code = code.strip().lower()
    return code if code in _TAGS else _other_form(code)


@lru_cache(maxsize=1024)
def _other_form(code: str) -> str:
    if code in _OTHER_CODES or len(code) <= 3:
        return _OTHER_CODES.get(code, "")
    language = pycountry.languages.get(name=code)
    found = getattr(language, "bibliographic", language.alpha_3) if language else ""
    return found if found in _TAGS else ""


@lru_cache(maxsize=1024)
def language_iri(code: str) -> str | None:
    """The language as an N-Triples term. "Undetermined" says nothing, and what is no code fails validation."""
    code = language_code(code) if len(code.strip()) == 3 else ""
    return f"<{PREFIXES['language']}{code}>" if code and code != "und" else None


@lru_cache(maxsize=1024)
def language_tag(code: str, script: str = "") -> str:
    """The BCP 47 tag, or empty. A UNIMARC script code is added where it isn't the language's usual script."""
    code = language_code(code)
    if not code or code in _NO_SINGLE_LANGUAGE:
        return ""
    tag = _TAGS[code]
    written = SCRIPTS.get(script)
    return f"{tag}-{written}" if written and written not in _USUAL_SCRIPTS.get(tag, ["Latn"]) else tag


@lru_cache(maxsize=1024)
def country_iri(code: str) -> str | None:
    """An ISO 3166 alpha-2 country as an N-Triples term. XX (unknown) and ZZ (several) are no countries."""
    code = code.strip().upper()
    if country := pycountry.countries.get(alpha_2=code):
        return f"<{COUNTRIES}{country.alpha_3}>"
    return f"<{COUNTRIES}{_FORMER_COUNTRIES[code]}>" if code in _FORMER_COUNTRIES else None
