#!/usr/bin/env node
// Every form of the language, once. It is meant to be parsed, not run.
'use strict';
import "a";
import from, * as as from "b";
import of, {default as b1, "c d" as b2, b3,} from "c" with {type: "json"};
export * as all from "d";
export {as as default2, of};
export {x as "y z"} from "e";
export var v1, v2 = 1;
export async function* f1(a, [b, , c = 1, ...d], {e, f: g = 2, [h]: i, ...j} = {}, ...k) {
    for await (const l of m) yield* await l, yield, yield n;
    return;
}
export default class extends (a, b) {
    #a = 1; b; static c = #a in this; 'd'; ;
    static { super.a[super[b]] = this.#a?.#a; }
    constructor() { super(new.target, ...import.meta.url); }
    get a() {} set a([b]) {} static async *[c]() {} *d() {} async e() {} get() {} static() {}
}

[a, b.c, d[e] = f + 1, [g], {h, i: j.k = 2, l = 3, ...m.n}, , ...o] = [a, , ...b, , ];
({a, get, set: 1, async, if: 2, 3: 4, "b": 5, [c]: 6, d() {}, get e() {}, ...f,}), ({a = 1} = b);
(a, b = c ? d : e) => f, a => ({}), () => {}, async a => b, async (a, ...b) => { c; }, async(a, ...b);
a = b += (c) **= d.e ??= f ?? g ?? (h || i && j);
a | b ^ c & d == e !== f < g instanceof h in i << j >>> k + l - m * n / o % p ** q ** -r;
delete a.b, void typeof !~+c, ++d, e.f--, (g)++;
new a, new new b.c()(d).e, f?.g.h?.[i]?.(j), (k?.l).m, import("n", o), p.default.class;
a / b / c, /[/]\/=/gu.test(d), (e) /f/ g, `a${b}\`$ ${`c${{d}.d}`}`, h.i`j`;
0, 1_0.5e-3, .5, 1..e, 0xfn, 0b1, 0o7, 'a\'\x00\u{1F600}', null, true, false, größe, \u0061;
(function () {})(), (async function* g() {}), (class A {});

function f2() {}
(a);
async function f3() {}
[a];
{ a: b; } /c/.test(d);
outer: for (let a = 0, [b] = (c in d); a < 1; a++) for (;;) for (e.f in g) for ([h] of i) continue outer;
if (a) if (b) c; else d;
do break; while (a);
while (a) { class B {} const c = 1; debugger; }
switch (a) { case 1: case 2: b; default: throw c; }
try {} catch ({a}) {} finally {}
try {} catch {}
try {} finally {}
