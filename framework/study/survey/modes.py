"""The mode that a survey's own label means."""

import re
from collections.abc import Mapping

from framework.study.parsers.words import plain
from framework.study.settings.data import LEAVE_OUT
from framework.study.settings.demand import MODE_NAMES

# Each phrase is taken out of the label once it is found, so the more specific ones come first.
_PHRASES = tuple(
    (mode, re.compile(rf"\b(?:{words})\b"))
    for mode, words in (
        (
            LEAVE_OUT,
            r"(?:work\w*|study\w*) (?:from|at) home|remote\w*|tele(?:work|commut|trab|trav)\w*|wfh|home ?office"
            r"|(?:do not|don t) (?:commute|travel)|online",
        ),
        ("other", r"motor ?(?:bike|cycl|rad|fiets)\w*|moto(?:cicleta)?|moped|e? ?scooter|skate\w*|trottinette"),
        ("transit", r"park (?:and |n )?ride|shared? taxi|taxi collectif|taxi colectivo"),
        ("drop_off", r"drop(?:ped)? ?off|driven|kiss (?:and |n )?ride|deposee?|me llevan|gebracht"),
        (
            "carpool",
            r"(?:car|van) ?pool\w*|(?:car|lift) ?shar\w*|shared? (?:a )?(?:car|ride)|covoiturage|carona"
            r"|(?:car|voiture|coche|auto|carro) (?:as |a |comme |como |als )*(?:passenger|passager|pasajero"
            r"|passageiro|mitfahrer|passagier)|passenger in a car|fahrgemeinschaft|(?:coche|auto) compartido"
            r"|with (?:a )?(?:passengers?|others?|colleagues?|friends?)",
        ),
        ("taxi", r"taxis?|cab|uber|lyft|bolt|careem|grab|cabify|didi|ride ?hail\w*|vtc|aplicativo"),
        (
            "transit",
            r"transit|public transport\w*|(?:mini|micro|auto|omni|trolley)?bus(?:es)?|coach|shuttle|trains?"
            r"|rail\w*|tram\w*|metro|subway|underground|tube|ferry|jitney|brt|streetcar|cable car|onibus|trem"
            r"|tren[o]?|trein|transportes? (?:publico|coletivo)s?|transports? (?:en commun|publics?)|colectivo"
            r"|\w*bahn|zug|opnv|offentliche\w*|ov|openbaar vervoer|mezzi pubblici|rer",
        ),
        (
            "bike",
            r"e? ?bik(?:e|es|ing)|(?:bi)?cycl(?:e|es|ing|ist)|velo|bici\w*|(?:fahr)?rad|fiets\w*|pedelec",
        ),
        (
            "walk",
            r"walk\w*|foot|run(?:ning)?|jog\w*|a (?:pied|pie|pe|piedi)|marche|camin(?:ando|hada|ar)|andando"
            r"|zu fuss|lopen\w*|te voet",
        ),
        (
            "car",
            r"car|driv(?:e|es|er|ing)|drove|sov|(?:own|private|personal) vehicle|van|auto(?:mobile?|movel|movil)?"
            r"|voiture|coche|carro|pkw|macchina",
        ),
        ("other", r"others?|autres?|otros?|outros?|andere?s?|sonstiges?|altro"),
    )
)
_NEGATION = re.compile(r"\b(?:no|not|don t|never|without|sans|sin|sem|nao|kein\w*)\b")
_WAYS_TO_USE_A_CAR = {"carpool", "drop_off", "taxi"}
_KEYS = {plain(text): mode for mode, name in MODE_NAMES.items() for text in (mode, name)}


def mode_of(label: str, corrections: Mapping[str, str]) -> str | None:
    """A key of MODE_NAMES, or LEAVE_OUT; None for a label that names no mode, or several."""
    if label in corrections:
        return corrections[label]
    words = plain(label[:200])
    corrected = (mode for known, mode in corrections.items() if words and plain(known) == words)
    return next(corrected, None) or _KEYS.get(words) or _recognise(words)


def _recognise(words: str) -> str | None:
    found = set()
    words = re.sub(r"\b(?:no|without) (?:other )?passengers?\b", "", words)
    for mode, phrase in _PHRASES:
        words, count = phrase.subn(" ", words)
        if count:
            found.add(mode)
    if _NEGATION.search(words):
        return None
    if found & _WAYS_TO_USE_A_CAR:
        found.discard("car")
    for lesser in ("walk", "other"):  # "bus and walk", "bus or other public transport"
        if len(found) > 1 and (lesser == "walk" or "car" not in found):
            found.discard(lesser)
    return found.pop() if len(found) == 1 else None
