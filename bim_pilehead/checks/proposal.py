"""A change of inputs as lines for the project file."""

from collections import Counter
from collections.abc import Mapping, Sequence

from bim_pilehead.checks.work import Work
from bim_pilehead.model.spec import Value


class Namer:
    """Names piles so that a [[piles]] entry matches those piles and no other."""

    def __init__(self, works: Sequence[Work]) -> None:
        self._uses = Counter(label for work in works for label in _labels(work))

    def toml(self, works: Sequence[Work], changes: Mapping[str, Value]) -> str:
        import tomlkit

        uses = Counter(work.joint.name.casefold() for work in works)
        names = list(dict.fromkeys(self._name(work, uses) for work in works))
        return tomlkit.dumps({"piles": [{"name": names[0] if len(names) == 1 else names, **changes}]})

    def _name(self, work: Work, uses: Counter[str]) -> str:
        name = work.joint.name
        plain = name.strip() and name.isprintable() and not set(name) & set("*?[")
        return name if plain and uses[name.casefold()] == self._uses[name.casefold()] else work.joint.id


def _labels(work: Work) -> set[str]:
    joint = work.joint
    known = (joint.pile.element.tag, joint.pile.element.type_name) if joint.pile else ()
    return {label.casefold() for label in (joint.name, joint.mark, *known)}
