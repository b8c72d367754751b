"""Asking the compiler what each site's element type is.

``std::vector<Flag>`` or ``std::vector<T>`` may be a vector of bool, and only the compiler knows. So
in a copy of the preprocessed text the element is wrapped in an alias, ``Checked<Site7, Flag>``,
which is the same type but warns with the site's number. The standard library is left as it is.

In the signature of a template the wrapper would stop a definition from matching its declaration.
There the probe is a static_assert instead, placed in the body or after the declaration.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from quod.stl_guard._findings import AUTO_PTR, DEPRECATED, MESSAGES, VECTOR_BOOL
from quod.stl_guard._sites import Site, closer_of, template_arguments
from quod.stl_guard._tokens import Unit

_PRELUDE = """# 1 "<probes>"
namespace quod_probe {
template <class Site, class T> struct Probe { enum { value }; };
template <class Site> struct Probe<Site, bool> { enum { value = sizeof(Site::of_bool()) }; };
template <class Site, class T> struct Probe<Site, const T> : Probe<Site, T> {};
template <class Site, class T, unsigned = sizeof(Probe<Site, T>)> using Checked = T;
"""
_AUTO_PTR_PROBE = (
    "namespace quod_probe { template <class Site, class T> struct Probe<Site, std::auto_ptr<T> > "
    "{ enum { value = sizeof(Site::of_auto_ptr()) }; }; } "
)
_DECLARATIVE = frozenset(("class", "struct", "union", "namespace", "extern"))
_SPECIFIERS = frozenset(("const", "constexpr", "static", "inline", "std", "::"))
_BEFORE_A_BODY = frozenset((")", "}", "const", "noexcept", "override", "final", "&", "&&"))


@dataclass(frozen=True)
class _Scope:
    """`declarative`: in a class or namespace, not a function. `templated`: within a template."""

    declarative: bool = True
    templated: bool = False


def with_probes(unit: Unit, sites: list[Site]) -> str:
    """The unit's text, line for line, with probes that warn "stl-guard[KIND] site NUMBER"."""
    words = [token.text for token in unit.tokens]
    contexts = list(_contexts(words))
    insertions = [] if unit.auto_ptr_from is None else [(unit.auto_ptr_from, _AUTO_PTR_PROBE)]
    for number, site in enumerate(sites):
        for after, text in _probe(words, site, f"::quod_probe::Site{number}", *contexts[site.at]):
            insertions.append((unit.tokens[after].end, text))
    insertions += [(unit.tokens[after].end, text) for after, text in _deprecations(words)]
    pieces, position = [_PRELUDE, *map(_declaration, range(len(sites)), sites), "}\n"], 0
    for offset, text in sorted(insertions, key=lambda insertion: insertion[0]):
        pieces += [unit.text[position:offset], text]
        position = offset
    return "".join([*pieces, unit.text[position:]])


def _deprecations(words: list[str]) -> Iterator[tuple[int, str]]:
    """Move the warning of ``class Foo : Deprecated<Foo>`` from its constructors to its uses.

    A base class cannot do that, so Foo gets the attribute here, and its base the mark.
    """
    warning = f"stl-guard[{DEPRECATED}]: {MESSAGES[DEPRECATED]}"
    for at, word in enumerate(words[:-3] if "stl_guard" in words else []):
        if word in ("class", "struct") and words[at + 2] in (":", "final"):
            for base in range(at + 3, _end_of_head(words, at)):
                if words[base : base + 4] == ["Deprecated", "<", words[at + 1], ">"]:
                    yield at, f' __attribute__((deprecated("{warning}"))) '
                    # Naming Foo here would count as a use, so the argument is commented out.
                    yield base + 1, f" struct quod_probe_{at}, ::stl_guard::I_KNOW_DEPRECATED /*"
                    yield base + 2, "*/"


def _declaration(number: int, site: Site) -> str:
    def warning(kind: str) -> str:
        return f'__attribute__((deprecated("stl-guard[{kind}] site {number}")))'

    of_bool = f"{warning(VECTOR_BOOL) if site.container == 'vector' else ''} static char of_bool();"
    return f"struct Site{number} {{ {of_bool} {warning(AUTO_PTR)} static char of_auto_ptr(); }};\n"


def _probe(
    words: list[str], site: Site, name: str, scope: _Scope, start: int
) -> list[tuple[int, str]]:
    """The texts to insert, each after a token, for a site in the statement from `start` on."""

    def assertion(element: str) -> str:
        return f' static_assert(sizeof(::quod_probe::Probe< {name}, {element} >) > 0, ""); '

    head = _past_template_heads(words, start)
    if site.element is None:
        # After the head or the body of an if or a loop, the variable is out of scope.
        end = _end_of_head(words, site.at, initialiser=True)
        if not _SPECIFIERS.issuperset(words[start : site.at]) or words[end] != ";":
            return []
        return [(end, assertion(f"typename decltype({words[site.at + 1]})::value_type"))]
    in_signature = scope.declarative and (scope.templated or head > start)
    if not in_signature or (head > start and words[head] == "using" and site.at > head):
        return [
            (site.element[0] - 1, f" ::quod_probe::Checked< {name}, "),
            (site.element[-1], " > "),
        ]
    end = _end_of_head(words, head)
    if site.at < head or (head > start and words[end] == ";"):
        return []
    return [(end, assertion(" ".join(words[i] for i in site.element)))]


def _contexts(words: list[str]) -> Iterator[tuple[_Scope, int]]:
    """For each token, its scope and the token that begins its statement."""
    scope, start = _Scope(), 0
    outer: list[tuple[_Scope, int | None]] = []
    for at, word in enumerate(words):
        yield scope, start
        if word == "{":
            head = _past_template_heads(words, start)
            is_initialiser = scope.declarative and not _opens_body(words[head:at])
            outer.append((scope, start if is_initialiser else None))
            scope = _Scope(_is_declarative(words[head:at]), scope.templated or head > start)
            start = at + 1
        elif word == "}" and outer:
            scope, resumed = outer.pop()
            start = at + 1 if resumed is None else resumed
        elif word == ";" or (word == ":" and words[at - 1] in ("public", "protected", "private")):
            start = at + 1


def _is_declarative(head: list[str]) -> bool:
    return not _DECLARATIVE.isdisjoint(head) and "=" not in head and ")" not in head[-2:]


def _past_template_heads(words: list[str], at: int) -> int:
    while words[at : at + 2] == ["template", "<"] and (found := template_arguments(words, at + 1)):
        at = found[-1].stop + 1
    return at


def _end_of_head(words: list[str], head: int, initialiser: bool = False) -> int:
    """The semicolon that ends this declaration, or else the brace that opens its body."""
    at = head
    while at < len(words) - 1 and words[at] not in (";", ")"):
        if words[at] == "{" and not initialiser and _opens_body(words[head:at]):
            break
        at = closer_of(words, at) + 1 if words[at] in ("(", "{") else at + 1
    return min(at, len(words) - 1)


def _opens_body(head: list[str]) -> bool:
    return _is_declarative(head) or "->" in head or (bool(head) and head[-1] in _BEFORE_A_BODY)
