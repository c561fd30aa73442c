/**
 * The predicates that are written in Prolog. They call each other, whatever a program redefines.
 * The text is in sections, and one is read only when a predicate that it defines is first needed.
 */

import { CLPFD } from "./clpfd.js";
import { ASSOCIATIONS, COLLECTIONS, ORDERED_SETS } from "./collections.js";
import { CONTROL, SEQUENCES } from "./control.js";
import { FLAGS, LAYOUT, OUTPUT, RANDOM, RECORDS, UPDATES } from "./effects.js";
import { DCG_BASICS, DCG_HIGH_ORDER } from "./grammars.js";
import { HIGHER_ORDER } from "./higher-order.js";
import { LISTS, MORE_LISTS } from "./lists.js";
import { SOLUTIONS } from "./solutions.js";
import { GRAPHS, HEAPS, OPTIONS } from "./structures.js";
import { MORE_TERMS, TERMS } from "./terms.js";
import { TESTING } from "./testing.js";

const ALWAYS = [
  ...[CONTROL, SEQUENCES, SOLUTIONS, LISTS, MORE_LISTS, HIGHER_ORDER, TERMS, MORE_TERMS],
  ...[COLLECTIONS, ORDERED_SETS, ASSOCIATIONS, OUTPUT, LAYOUT, UPDATES, RANDOM],
  ...[RECORDS, FLAGS, HEAPS, OPTIONS, TESTING],
];

/** Their names are too common to be taken from a program that has not asked for them. */
const ON_REQUEST = new Map([
  ["clpfd", CLPFD],
  ["clpz", CLPFD],
  ["dcg/basics", DCG_BASICS],
  ["dcg/high_order", DCG_HIGH_ORDER],
  ["ugraphs", GRAPHS],
]);

const PRESENT = new Set(
  `aggregate apply apply_macros assoc backcomp between dcgs debug dif error format freeze gensym
  listing lists main occurs ordsets pairs random solution_sequences statistics system tabling terms wfs
  when yall charsio ctypes heaps option plunit strings`.split(/\s+/),
);

export function isProvided(library: string): boolean {
  return PRESENT.has(library) || ON_REQUEST.has(library);
}

/** The sections with clauses of a name. A head starts its line, or its operator follows. */
export function sectionsDefining(name: string, libraries: ReadonlySet<string>): string[] {
  if (["\\=", ":", "^"].includes(name)) return [CONTROL];
  const starts = [
    `\n${name}(`,
    `\n'${name.replaceAll("\\", "\\\\")}'(`,
    `\n${name} :-`,
    `\n${name} -->`,
  ];
  const requested = [...libraries].flatMap((each) => ON_REQUEST.get(each) ?? []);
  return [...ALWAYS, ...requested].filter((text) => starts.some((start) => text.includes(start)));
}
