"""Seeded damage to a model's bytes, of the kinds that disks, editors, merges and exporters do."""

import random
import re

_TOKENS = re.compile(rb"#\d+|'[^']*'|-?\d+\.\d*(?:E-?\d+)?|\.\w+\.|\$|IFC\w+|\([^()]*\)")
_ODD_VALUES = [
    *(
        b"$",
        b"*",
        b"()",
        b"(())",
        b"''",
        b"'a'",
        b"0",
        b"0.",
        b"-1.",
        b"1.E300",
        b"1.E-300",
        b"1.#INF",
        b".T.",
    ),
    *(b".X.", b"#99999", b"(1,'a',#1)", b"IFCREAL(1.)", b"IFCLABEL($)", b'"0F"', b"(0.,0.,0.)", b"((1,2),3)"),
]


def damaged(data: bytes, seed: int) -> bytes:
    chance = random.Random(seed)
    harm = chance.choice([_bytes, _lines, _value, _value, _like_for_like, _like_for_like, _like_for_like])
    for _ in range(chance.choice([1, 1, 2, 6])):
        data = harm(data, chance)
    return data


def _bytes(data, chance):
    at = chance.randrange(len(data))
    return (
        data[:at]
        + bytes(chance.choices(b"'();,=#/*\\\0\xff\x95 x1.", k=chance.randrange(3)))
        + data[at + 1 :]
    )


def _lines(data, chance):
    lines = data.splitlines(True)
    at = chance.randrange(len(lines))
    lines[at : at + 1] = chance.choice([[], [], [], [lines[at]] * 2, [chance.choice(lines)]])
    return b"".join(lines)


def _used(data):
    """The tokens right of an equals sign."""
    return [
        one for one in _TOKENS.finditer(data, data.find(b"DATA;")) if data[one.end() : one.end() + 1] != b"="
    ]


def _value(data, chance):
    token = chance.choice(_used(data))
    return data[: token.start()] + chance.choice(_ODD_VALUES) + data[token.end() :]


def _like_for_like(data, chance):
    """A reference for another, a class for another: the syntax stays sound, and cycles can form."""
    tokens = _used(data)
    token = chance.choice(tokens)
    other = chance.choice([one for one in tokens if one[0][0] == token[0][0]])
    return data[: token.start()] + other[0] + data[token.end() :]
