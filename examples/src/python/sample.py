"""Every form of Python 3.11, once. It is meant to be parsed, not run."""
import os.path, sys as system
from . import a as b, c
from ...pkg.mod import (d, e as f,)
from g import *

a, (b, [c, *d]), e.f, g[h] = i = 1, (2, [3, *j]), *k
(a), b = c,
a += yield
(a): int = yield from b
a.b: list[int]
del a, (b, c.d), [e[0]],
match = case = type = _ = match(match)[case].type
match -a, *b
assert a < b <= c is not d not in e != f, "message" 'joined'; pass
a = b if not c or d and e else lambda: lambda f, g=1, /, h=2, *i, j, k=3, **l: -m ** ~n
a = b | c ^ d & e << 1 >> 0x_f + 1_0.5e-3 - .5j * 0b1 / 0o7 // 1. % 00 @ f
a[b], a[:], a[b:c:d, ::, e:], a[*b], a[b := 1], a[()], 1 .real, ..., None, True, False
f(a, *b, c := 1, d=2, *e, **g, h=3,)(x for x in y)
[a for b, c in d if e if f for g in h], {a: b for a in c}, {a for a in b}, {**a, b: c}, {*a, b}, {}
b"\x00" Rb'\x', u'\N{EM DASH}\u00e9\
', r"\N", '''a'b''c''', f"{a!r:>{b}.{c}} {{{d = }}} {e:=5} { {1} } \N{EM DASH}", rf'''\{a}'"{b != c}'''


@decorator(a)
@b.c[0]
class Name(Base, *more, key=value):
    def method(self, a: int, /, b=1, *c: *Ts, d, e: str = "", **f: int) -> None:
        global g, h
        nonlocal i
        return a, *b

    async def other(*, a,):
        async for a, in await b ** c:
            continue
        else:
            break
        async with a as b, c as (d, e): [f async for f in g]
        with (a, b): pass
        with (a as b, c,): pass
        with (a, b) as c, (d): pass


while (a := b) or \
        c:
    if a: raise
    elif b := c: raise d from e
    else:
        for a in *b, c: return
else:
    try: a
    except B as c: d
    except: e
    else: f
    finally: g
    try: a
    except* (B, C): d
    try: a
    finally: b

match a, *b:
    case 1 | -2.5 | -1 + 2j | "a" "b" | None | c.d as e if f: pass
    case [a, *_] | (a,) | (a) | () | {1: a, b.c: _, **d}: pass
    case Point(a, b=1,) | a.B(): pass
    case match, *case,:
        pass
