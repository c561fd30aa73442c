/** Stratified programs. Each shows a few atoms that depend on all its work. */
import type { Dice } from "@nonmono/testkit";
import { clingo, clingoWasm, matches, nonmono } from "../contenders.js";
import { type Entry, type Group, lines, type Source, scaled, type Workload } from "../workload.js";

export const probes: Entry["answer"] = matches(/probe\(\d+\)/g);

function probed(rules: string, facts: string = ""): Workload {
  return {
    files: { "program.lp": `${rules}\n#show probe/1.\n${facts}` },
    entries: {
      nonmono: nonmono(["solve", "program.lp"], probes),
      clingo: clingo(["program.lp"], probes),
      "clingo-wasm": clingoWasm("program.lp", 1, [], probes),
    },
  };
}

function graph(dice: Dice, name: string, nodes: number, edges: number): string {
  return lines(edges, () => `${name}(${dice.integer(1, nodes)},${dice.integer(1, nodes)}).`);
}

export function closureOf({ dice, scale }: Source): string {
  const nodes = scaled(1000, scale, 2);
  const rules = `
    path(X,Y) :- edge(X,Y).
    path(X,Z) :- path(X,Y), edge(Y,Z).
    probe(X) :- path(X,X), X < 20.`;
  return `${rules}\n${graph(dice, "edge", nodes, 5 * nodes)}`;
}

export const datalog: Group = {
  name: "datalog",
  ratios: [
    { of: "nonmono", over: "clingo" },
    { of: "clingo-wasm", over: "clingo" },
  ],
  workloads: {
    closure: (source) => probed(closureOf(source)),

    "same-generation"({ dice, scale }) {
      const rules = `
        same(X,Y) :- parent(P,X), parent(P,Y).
        same(X,Y) :- parent(P,X), same(P,Q), parent(Q,Y).
        probe(Y) :- same(30,Y).`;
      const tree = lines(scaled(3500, scale, 2), (n) => `parent(${dice.integer(1, n)},${n + 1}).`);
      return probed(rules, tree);
    },

    "points-to"({ dice, scale }) {
      const size = (full: number): number => scaled(full, scale, 3);
      const variables = size(800);
      const rules = `
        pt(V,H) :- alloc(V,H).
        pt(V,H) :- copy(V,W), pt(W,H).
        heap(H,G) :- store(V,W), pt(V,H), pt(W,G).
        pt(V,G) :- load(V,W), pt(W,H), heap(H,G).
        probe(V) :- pt(V,_), V < 40.`;
      const facts = [
        lines(size(250), (object) => `alloc(${dice.integer(1, variables)},${object}).`),
        graph(dice, "copy", variables, size(1200)),
        graph(dice, "store", variables, size(80)),
        graph(dice, "load", variables, size(80)),
      ];
      return probed(rules, facts.join(""));
    },

    unreached({ dice, scale }) {
      const rules = `
        node(X) :- edge(X,_).
        reach(X) :- edge(X,_), X < 10.
        reach(Y) :- reach(X), edge(X,Y).
        probe(X) :- node(X), not reach(X), X < 200.`;
      return probed(rules, graph(dice, "edge", scaled(150_000, scale), scaled(500_000, scale)));
    },
  },
};
