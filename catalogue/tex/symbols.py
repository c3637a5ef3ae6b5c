"""How LaTeX writes each character.

Names in tables and pictures are written by `spellings`. It uses only commands of LaTeX itself, so
that a file can be included in a document that loads no package of symbols. It writes no two
characters alike, so that a name can be read back.

Formulas are written by `authors_command`, which prefers what an author would type and may need the
package amssymb. They are read by `characters_of_commands`, which knows every synonym.
"""

import unicodedata
from functools import cache
from itertools import chain

# In each entry, the first word has the characters, and the second is their command in mathematical
# mode. Characters that look alike share a command.
_TABLE = r"""
    α \alpha     β \beta      γ \gamma     δ \delta     εϵ \epsilon  ζ \zeta      η \eta
    θ \theta     ϑ \vartheta  ι \iota      κϰ \kappa    λ \lambda    μµ \mu       ν \nu
    ξ \xi        ο o          π \pi        ϖ \varpi     ρ \rho       ϱ \varrho    σ \sigma
    ς \varsigma  τ \tau       υ \upsilon   φϕ \phi      χ \chi       ψ \psi       ω \omega

    Α \mathrm{A}  Β \mathrm{B}  Γ \Gamma      Δ∆ \Delta     Ε \mathrm{E}  Ζ \mathrm{Z}
    Η \mathrm{H}  Θ \Theta      Ι \mathrm{I}  Κ \mathrm{K}  Λ \Lambda     Μ \mathrm{M}
    Ν \mathrm{N}  Ξ \Xi         Ο \mathrm{O}  Π∏ \Pi        Ρ \mathrm{P}  Σ∑ \Sigma
    Τ \mathrm{T}  Υ \Upsilon    Φ \Phi        Χ \mathrm{X}  Ψ \Psi        Ω \Omega

    ∨⋎ \vee      ∧⋏ \wedge    ⋁ \bigvee    ⋀ \bigwedge  ⊔ \sqcup     ⊓ \sqcap     ∪ \cup
    ∩ \cap       ⋃ \bigcup    ⋂ \bigcap    ⊎ \uplus     ⊕ \oplus     ⊖ \ominus    ⊗ \otimes
    ⊙ \odot      ⊘ \oslash    × \times     ÷ \div       ± \pm        ∓ \mp        − -
    ·⋅∙ \cdot    ∘◦ \circ     •● \bullet   ∗ \ast       ⋆★ \star     ∖ \setminus  † \dagger
    ‡ \ddagger   ⩔ \vee\mkern-8mu\vee      ⩓ \wedge\mkern-8mu\wedge  ⊻ \underline{\vee}

    ¬ \neg       ∼ \sim       ′ {}'        ″ {}''       ‴ {}'''      ° {}^\circ   ∁ \mathsf{C}
    ⊤ \top       ⊥⟂ \bot      ∀ \forall    ∃ \exists    ∄ \not\exists             ∅ \emptyset
    ∞ \infty     ½ \frac12    ℓ \ell       ℵ \aleph     ℘ \wp        ∂ \partial   ∇ \nabla
    ♯ \sharp     ♭ \flat      ♮ \natural   ♠ \spadesuit ♣ \clubsuit  ♡♥ \heartsuit
    □◻☐ \rlap{\ensuremath{\sqcup}}{\sqcap}  ◇◊♢ \diamondsuit         ⋄ \diamond   ○◯ \bigcirc
    ∎■ \rule{1.2ex}{1.2ex}    △ \triangle  ▽ \bigtriangledown
    ◁⊲ \triangleleft          ▷⊳ \triangleright

    ≈ \approx    ≉ \not\approx             ≠ \neq       ≡ \equiv     ≢ \not\equiv ≃ \simeq
    ≅ \cong      ≇ \not\cong  ≐ \doteq     ≔ :=         ≤⩽≦ \leq     ≥⩾≧ \geq     ≰ \not\leq
    ≱ \not\geq   ≮ \not<      ≯ \not>      ≪ \ll        ≫ \gg        ≺ \prec      ≻ \succ
    ⪯≼ \preceq   ⪰≽ \succeq   ⊑ \sqsubseteq             ⊒ \sqsupseteq             ⊂ \subset
    ⊃ \supset    ⊆ \subseteq  ⊇ \supseteq  ⊈ \not\subseteq           ∈ \in        ∉ \notin
    ∋ \ni        ⊢ \vdash     ⊣ \dashv     ⊬ \not\vdash ⊨⊧ \models   ⊭ \not\models
    ∣ \mid       ∥‖ \parallel

    → \rightarrow        ← \leftarrow         ↔ \leftrightarrow        ↦ \mapsto
    ⇒ \Rightarrow        ⇐ \Leftarrow         ⇔ \Leftrightarrow        ↪ \hookrightarrow
    ⟶ \longrightarrow    ⟵ \longleftarrow     ⟷ \longleftrightarrow    ⟼ \longmapsto
    ⟹ \Longrightarrow    ⟸ \Longleftarrow     ⟺ \Longleftrightarrow    ↑ \uparrow
    ↓ \downarrow

    ⟨〈 \langle   ⟩〉 \rangle   ⌈ \lceil     ⌉ \rceil     ⌊ \lfloor    ⌋ \rfloor    … \ldots
    ⋯ \cdots     ⋮ \vdots     ⟦ [\![       ⟧ ]\!]

    – \mbox{--}  — \mbox{---} ‘ \mbox{`}   ’ \mbox{'}   “ \mbox{``}  ” \mbox{''}  ´ \mbox{\'{}}
    § \S         ¶ \P         ß \mbox{\ss} ı \mbox{\i}  ł \mbox{\l}  Ł \mbox{\L}  ø \mbox{\o}
    Ø \mbox{\O}  æ \mbox{\ae} Æ \mbox{\AE} œ \mbox{\oe} Œ \mbox{\OE}

    ǀ \mid       ǁ \parallel  ǂ \ddagger   ǃ !          ᐯᴠ \vee      ᐱᴧʌɅ \wedge  ᗮ {}^\bot
    ⅴ \mathrm{v} Ⅴ \mathrm{V} ꞌꞋ {}'       ⸯ {}^\wr     ˇ \check{}
"""
# These are read as primes. They are given by number, since editors change or confuse them.
_PRIMES = "\u02b9\u02bc\u02ca\u0374"

# Where an author who has loaded amssymb would type another command than that of the first table.
_AUTHORS_TABLE = r"""
    □◻☐ \Box     ◇◊ \Diamond  ■ \blacksquare            ≰ \nleq      ≱ \ngeq      ≮ \nless
    ≯ \ngtr      φ \varphi    ε \varepsilon             ∁ \complement             ∄ \nexists
    ⋎ \curlyvee  ⋏ \curlywedge             ⊸ \multimap  ⇝ \rightsquigarrow        \ \backslash
"""

# Further commands that we read, and never write.
_SYNONYMS_TABLE = r"""
    ∨ \lor       ∧ \land      ¬ \lnot      ∼ \thicksim  ≈ \thickapprox            ≠ \ne
    ≤ \le        ≤ \leqslant  ≤ \leqq      ≥ \ge        ≥ \geqslant  ≥ \geqq      ≰ \nleqslant
    ≱ \ngeqslant < \lt        > \gt        → \to        ← \gets      ⟹ \implies   ⟸ \impliedby
    ⟺ \iff       □ \square    ◇ \lozenge   ⊥ \perp      ⊨ \vDash     ϕ \phi       ϵ \epsilon
    : \colon     ' \prime     | \mid       | \vert      & \And       ≔ \coloneqq
"""


def _entries(table: str) -> list[tuple[str, str]]:
    """The pairs of a character and its command in one of the tables above."""
    words = table.split()
    return [
        (character, command)
        for characters, command in zip(words[::2], words[1::2], strict=True)
        for character in characters
    ]


COMMANDS = dict(_entries(_TABLE)) | dict.fromkeys(_PRIMES, "{}'")
"""The command of mathematical mode for each character of the table."""
_AUTHORS_COMMANDS = COMMANDS | dict(_entries(_AUTHORS_TABLE))

ACCENTS = {
    "\u0300": "grave",
    "\u0301": "acute",
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u0304": "bar",
    "\u0305": "overline",
    "\u0306": "breve",
    "\u0307": "dot",
    "\u0308": "ddot",
    "\u030a": "mathring",
    "\u030c": "check",
    "\u0332": "underline",
    "\u20d7": "vec",
}
"""The command of mathematical mode for each mark that combines with the character before it."""

# The blocks of Unicode that have accented letters, subscripts, superscripts and fractions, and the
# letters of the mathematical alphabets.
_DERIVED_BLOCKS = (
    range(0xA0, 0x400),
    range(0x1D00, 0x2000),
    range(0x2070, 0x2160),
    range(0x2C7C, 0x2C7E),
    range(0x1D400, 0x1D800),
)


def _plain_command(character: str) -> str | None:
    if character.isascii() and (character.isalnum() or character in "+=()"):
        return character
    return COMMANDS.get(character)


def _font(character: str) -> str:
    """Of LaTeX's own fonts, the nearest to that of a letter such as 𝔹."""
    name = unicodedata.name(character)
    if "SCRIPT CAPITAL" in name:
        return "mathcal"
    if "BOLD" in name or "DOUBLE-STRUCK" in name:
        return "mathbf"
    return "mathit"


def _derived_command(character: str) -> str | None:
    """The command for a character that Unicode describes by way of others, such as ₁, ¾ or ā."""
    words = unicodedata.decomposition(character).split()
    parts = "".join(chr(int(word, 16)) for word in words if not word.startswith("<"))
    if not parts or not (base := _plain_command(parts[0])):
        return None
    match words[0], len(parts):
        case "<sub>", 1:
            return f"{{}}_{{{base}}}"
        case "<super>", 1:
            return f"{{}}^{{{base}}}"
        case "<font>", 1:
            return rf"\{_font(character)}{{{base}}}"
        case "<fraction>", 3:
            return rf"\frac{parts[0]}{parts[2]}"
    if len(words) == len(parts) == 2 and parts[1] in ACCENTS:
        letter = rf"\mbox{{{base}}}" if parts[0].isascii() else base
        return rf"\{ACCENTS[parts[1]]}{{{letter}}}"
    return None


@cache
def spellings() -> dict[str, str]:
    r"""The text for every character beyond ASCII that has a command.

    Where characters share a command, each later one has one more \relax after it. A file
    that we wrote must read back in every release, so a new look-alike goes last in the table.
    """
    derived = {
        character: command
        for character in map(chr, chain(*_DERIVED_BLOCKS))
        if character not in COMMANDS and (command := _derived_command(character))
    }
    characters: dict[str, str] = {}
    for character, command in (COMMANDS | derived).items():
        while command in characters:
            command += r"\relax"
        characters[command] = character
    return {character: rf"\ensuremath{{{command}}}" for command, character in characters.items()}


def authors_command(character: str) -> str | None:
    """What an author would type for a character in mathematical mode, if LaTeX has it."""
    return _AUTHORS_COMMANDS.get(character) or _derived_command(character)


@cache
def characters_of_commands() -> dict[str, str]:
    r"""The character for each command that is a single word, such as \vee or \lor."""
    characters: dict[str, str] = {}
    for table in (_SYNONYMS_TABLE, _AUTHORS_TABLE, _TABLE):
        for character, command in _entries(table):
            if command[0] == "\\" and command[1:].isalpha():
                characters.setdefault(command, character)
    return characters
