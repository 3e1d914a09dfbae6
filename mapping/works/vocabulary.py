"""The words that tell what a title is, in the languages of UNIMARC catalogues.

Each list runs: English, French, Lithuanian, Latvian, Russian and Ukrainian, Italian, Portuguese and Spanish, German,
then others. A word missing from GENERIC can cause a wrong merge; one too many only misses a right one.
"""

import re

from unimarc.text import fold

_WORD_START = "(?<![^ ])"


def _words(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


def _phrases(text: str) -> re.Pattern[str]:
    """A pattern for folded text. Commas separate the phrases, and a final * stands for any ending."""
    phrases = (fold(phrase) + (r"\w*" if phrase.strip().endswith("*") else "") for phrase in text.split(","))
    return re.compile(rf"{_WORD_START}(?:{'|'.join(phrases)})(?![^ ])")


DEFINITE = _words("the le la les l il lo gli i o os as el los las der die das het ο η το οι τα al ha")
INDEFINITE = _words("a an un une uno una um uma ein eine een")
CONJUNCTIONS = _words("and et ir un и і та e y und și και")
PARTICLES = (
    DEFINITE
    | INDEFINITE
    | CONJUNCTIONS
    | _words("""
    of for in on to by from with de du des d en pour sur au aux à par ses iš apie par no в на для из о по с
    di del della dei delle degli per da do dos em para con von für zu und im z w din or ou arba или
    """)
)

DESIGNATIONS = _words("""
    volume vol v part pt book bk issue no number season episode chapter disc tome t partie livre n numéro fascicule
    fasc saison épisode chapitre cycle tomas dalis d knyga kn sąsiuvinis nr sējums daļa grāmata том т часть ч книга кн
    выпуск вып частина tomo parte libro livro volumen band bd teil heft buch cz część volumul partea τόμος
""")

NUMBERS = {
    word: str(number)
    for number, words in enumerate(
        (
            "one first premier première 1er 1re 1ère pirmas pirmoji pirma первый первая primo prima primeiro erster",
            "two second seconde deuxième 2e antras antroji antra второй вторая secondo seconda segundo zweiter",
            "three third troisième 3e trečias trečioji trečia третий третья terzo terza terceiro dritter",
            "four fourth quatrième 4e ketvirtas ketvirtoji четвертый четвертая quarto quarta vierter",
            "five fifth cinquième 5e penktas penktoji пятый пятая quinto quinta fünfter",
            "six sixth sixième 6e šeštas šeštoji шестой шестая sesto sexto",
            "seven seventh septième 7e septintas septintoji седьмой седьмая settimo sétimo",
            "eight eighth huitième 8e aštuntas aštuntoji восьмой восьмая ottavo oitavo",
            "nine ninth neuvième 9e devintas devintoji девятый девятая nono",
            "ten tenth dixième 10e dešimtas dešimtoji десятый десятая decimo",
        ),
        start=1,
    )
    for word in _words(words)
}

NARRATIVE = _words("""
    novel novella thriller roman récit nouvelle conte polar romanas apysaka apsakymas pasaka romāns stāsts
    роман повесть рассказ сказка повість romanzo racconto romance novela erzählung novelle powieść μυθιστόρημα رواية
""")
DRAMA = _words("""
    play comedy tragedy drama pièce comédie tragédie drame farce théâtre pjesė komedija tragedija luga
    пьеса комедия трагедия драма commedia tragedia dramma comédia peça schauspiel komödie tragödie
""")
ACTS = _words("act acts acte actes veiksmo veiksmų cēlienos действии действиях atti atto actos atos akten aufzügen")

CLASSIC_FORMS = _words("""
    essays essais fables pensées mémoires memoirs confessions journal diary autobiography satires odes sonnets maximes
    pasakėčios dienoraštis sonetai басни дневник исповедь сонеты favole canti rime fábulas sonetos fabeln tagebuch
""")
"""Generic, unless a cataloguer gives one as the uniform title."""

SELECTIONS = _words("""
    selected selection selections extracts excerpts anthology choisi choisis choisies choix extrait extraits anthologie
    florilège rinktinė rinktiniai rinktinės ištraukos ištrauka antologija izlase избранное избранные избранная отрывки
    фрагменты антология вибране вибрані scelte scelti antologia escolhidas escolhidos seleção escogidas selección
    ausgewählte auswahl auszüge wybór wybrane alese izabrana izbrana επιλογή
""")

_MUSIC = """
    symphony symphonies symphonie sonata sonatas sonate sonates concerto concertos quartet quartets quatuor quatuors
    trio trios quintet quintette suite suites preludes préludes études nocturnes waltzes valses overtures ouvertures
    mass messe lieder mélodies variations impromptus pieces piano violin violon cello violoncelle flute organ orgue
    guitar guitare orchestra orchestre string cordes major minor majeur mineur ut ré mi fa sol si bémol dièse b c f g
    simfonija sonatos koncertas kvartetas preliudai pjesės fortepijonui симфония соната сонаты концерт квартет прелюдии
    фортепиано sinfonia sinfonie konzert best greatest hits live album music musique muzika музыка
"""

GENERIC = (
    NARRATIVE
    | DRAMA
    | CLASSIC_FORMS
    | DESIGNATIONS
    | _words(_MUSIC)
    | _words("""
    works writings poems poem poetry verse letters correspondence stories tales novels plays songs speeches sermons
    papers articles studies lectures notes drawings paintings photographs complete collected new early last other short
    poetical annual report reports activity yearbook bulletin newsletter proceedings catalogue catalog programme
    calendar map maps atlas plan topographic guide handbook statutes introduction preface foreword afterword editorial
    conclusion contents index bibliography review reviews interview obituary news untitled title miscellany exhibition
    œuvres oeuvres œuvre oeuvre écrits poèmes poème poésies poésie vers lettres lettre correspondance contes nouvelles
    récits romans histoires chansons discours textes dessins peintures photographies complètes complète complet complets
    intégrale poétiques poétique inédits inédites diverses divers nouveaux derniers autres annuel annuelle rapport
    activité activités annuaire actes colloque congrès calendrier carte cartes topographique statuts avant propos
    postface sommaire compte rendu entretien entretiens mélanges recueil souvenirs exposition sans titre néant
    raštai kūriniai kūryba eilėraščiai eilėraštis eilės poezija lyrika poemos poema laiškai apsakymai novelės apysakos
    pasakos romanai dramos dainos kalbos straipsniai atsiminimai prisiminimai proza tapyba grafika metinė metų veiklos
    ataskaita metraštis biuletenis katalogas programa kalendorius žemėlapis topografinis planas atlasas įstatai įvadas
    pratarmė žodis redaktoriaus recenzija interviu nekrologas kronika naujienos be pavadinimo darbai rinkinys
    raksti kopoti darbi dzeja dzejoļi vēstules stāsti pasakas lugas dziesmas atmiņas gada pārskats karte katalogs ievads
    сочинения сочинений собрание полное произведения стихотворения стихи поэмы поэзия лирика письма переписка рассказы
    повести сказки романы пьесы песни статьи труды воспоминания проза сборник годовой отчет ежегодник бюллетень
    материалы каталог программа календарь карта атлас план устав введение предисловие рецензия без названия
    твори вірші поезії листи оповідання казки звіт
    opere opera tutte tutti scritti poesie lettere epistolario racconti novelle romanzi fiabe teatro discorsi saggi
    memorie relazione annuale annuario bollettino atti catalogo carta mappa statuto introduzione prefazione senza titolo
    obras obra completas completa poemas poesia poesias versos cartas contos cuentos ensaios ensayos memórias relatório
    informe anual anuário boletim boletín actas mapa estatutos introdução introducción prólogo sem sin título
    werke sämtliche gesammelte schriften gedichte briefe erzählungen märchen dramen reden aufsätze erinnerungen
    jahresbericht bericht jahrbuch katalog einleitung vorwort ohne titel
    dzieła pisma wiersze poezje listy opowiadania sprawozdanie poezii versuri scrisori povestiri raport hartă
    djela dela pjesme pesme pesmi zbrano sabrana ποιήματα άπαντα έργα διηγήματα επιστολές χάρτης ديوان שירים
    """)
)

COLLECTED_ENDINGS = ("全集", "文集", "选集", "選集", "诗集", "詩集", "诗选", "文选", "作品集", "年鉴", "年报", "地图")
"""Chinese and Japanese have no spaces to find words by."""

SCRIPTURES = _words("""
    bible biblija bībele библия біблія bibbia biblia bibel testament testamentas testamento завет raštas scriptures
    talmud talmudas талмуд tripitaka vedas avesta
""")
TESTAMENTS = _words(
    "n t a o s nt at ot st vt v н з в new old nouveau ancien naujasis senasis новый ветхий nuovo antico"
)
HOLY = _words("holy sainte saint šventasis святая священное писание sacra sagrada santa heilige")

EDITION_NOTES = _words("""
    with text edition unabridged illustrated translated arr avec texte édition éd version traduit trad illustré
    su vertimas leidimas пер перевод издание testo edizione con texto edição com mit ausgabe
""")
"""A subtitle that starts with one of these is about the edition, not the work."""

MATERIAL = re.compile(
    r"(?<=\S) ?\[(?:texte imprimé|text|tekstas|teksts|текст|electronic resource|ressource électronique|"
    r"elektroninis išteklius|электронный ресурс)\]",
    re.IGNORECASE,
)
"""A material designation typed into the title proper. Those of films and recordings stay, to keep them apart."""

SUBTITLE_WITHIN = re.compile(r",? (?:ou|or|arba|или|ovvero|ossia|oder|czyli),? (?=\w)|, (?=(?:roman|a novel)\b)")
"""Where an alternative title, or a genre, starts within a title proper."""

LEAD_IN = re.compile(r"^\W*(?:et )?(?:suivie?s?|précédée?s?|followed) (?:de|by)\W+", re.IGNORECASE)
AND_OTHERS = _phrases("""
    and other, followed by, et autres, et d'autres, autres histoires, autres contes, autres nouvelles, suivi de,
    suivi d, suivie de, suivis de, suivies de, précédé de, précédée de, ir kiti, ir kitos, un citi, и другие, e altri,
    e altre, e outros, e outras, y otros, y otras, und andere, i inne""")
COMPANION = _phrases("""
    workbook, teacher*, solutions, answer*, study guide, commentary, supplement*, screenplay, libretto, abstract,
    corrigé*, cahier d'exercices, cahier d'activités, professeur, livre du maître, guide pédagogique, commentaire,
    analyse, fiche de lecture, résumé, annexes, pratyb*, mokytojo, atsakymai, komentaras, santrauka, автореф*,
    рабочая тетрадь, учителя, комментарий, приложение, commento, soluzioni, comentario, kommentar, lösungen""")
COMIC = _phrases("""
    comic book*, comic strip*, comics, graphic novel*, manga, mangas, bande dessinée, bandes dessinées, bd,
    roman graphique, romans graphiques, komiks*, комикс*, fumett*, banda desenhada, historieta*""")
COMIC_SCRIPT = _phrases("scénario, sceneggiatura, scenarijus")
FILM = _phrases("film, filmas, filma, motion picture, фильм, filme, película, série télévisée, television")
INTERACTIVE = _phrases("game, jeu, žaidimas, игра, gioco, cd-rom, cédérom, dvd-rom, multim*, logiciel, software")
BASED_ON = _phrases("""
    based on, adapted from, d'après, adapté de, adaptée de, adapté du, adaptée du, pagal, pēc, по мотивам, по роману,
    по повести, tratto da, dal romanzo, baseado, basado, nach dem""")
ADAPTED = _phrases("""
    adapt*, retold, dramatized, dramatised, novelization, novélisation, réécrit*, perpasakojo, atpasakojo,
    inscenizacija, пересказ*, адапт*, инсценировка, adatt*, nacherzählt""")
ABRIDGED = _phrases("""
    abridg*, condensed, abrégé*, condensé*, sutrump*, saīsin*, сокращ*, сокр, ridott*, abreviad*, gekürzt*""")
TRANSLATED = _phrases("""
    transl*, trad, tradu*, tradott*, adaptation française, adapt française, texte français, de l'anglais,
    de l'américain, de l'allemand, du japonais, vertė, išvertė, vertimas, tulk*, пер, перев*, перекл*, übers*""")
ANY_REWORKING = re.compile(
    _WORD_START + f"(?:{'|'.join(each.pattern.removeprefix(_WORD_START) for each in (BASED_ON, ADAPTED, ABRIDGED))})"
)

ORIGINAL_TITLE = re.compile(
    r"""\W*(?:
        (?:original\ title|translation\ of|titre\ orig(?:inal)?|trad(?:uction|uit)?\.?\ de|tit(?:olo|re)?\.?\ orig\w*
          |trad(?:uzione)?\.?\ di|t[íi]t(?:ulo)?\.?\ orig\w*|originaltitel|tyt(?:uł)?\.?\ oryg\w*|titlul\ orig\w*
          |orig(?:inalo)?\.?\ (?:antr|pavad)\w*|versta\ iš|oriģ\w*\.?\ nos\w*
          |(?:загл|назв)\w*\.?\ ориг\w*|пер(?:евод)?\.?\ изд\w*)
        \.?\s*:\s*)(.+)""",
    re.IGNORECASE | re.VERBOSE,
)
