/** What a check says. Each side has a name, under which a failure prints it. */
import type { PlainModel } from "./theorem.js";

/** Values by name. An array or a set is a collection, in which order does not count. */
export type Sides = Readonly<Record<string, unknown>>;

/** The claim is false on this input. Any other error is a fault, and refutes nothing. */
export class Refutation extends Error {
  override readonly name: string = "Refutation";
  readonly sides: Readonly<Record<string, string>>;

  constructor(message: string, sides: Sides = {}) {
    super(message);
    this.sides = Object.fromEntries(
      Object.entries(sides).map(([name, side]) => [name, show(side)]),
    );
  }
}

/** All sides are equal. A member that a collection repeats counts as often as it occurs. */
export function same(sides: Sides): void {
  const [first, ...others] = Object.keys(sides);
  if (others.length === 0) throw new TypeError("same() compares two sides or more");
  const odd = others.find((name) => show(sides[name]) !== show(sides[first]));
  if (odd) throw new Refutation(`${first} and ${odd} differ`, sides);
}

/** Each collection lies within the next. */
export function subset(sides: Readonly<Record<string, Iterable<unknown>>>): void {
  const entries = Object.entries(sides).map(([name, side]) => [name, [...side]] as const);
  if (entries.length < 2) throw new TypeError("subset() compares two sides or more");
  for (const [at, [name, members]] of entries.slice(0, -1).entries()) {
    const [nextName, next] = entries[at + 1];
    const allowed = new Set(next.map(showMember));
    const extra = members.map(showMember).find((member) => !allowed.has(member));
    if (extra === undefined) continue;
    throw new Refutation(
      `${extra} is in ${name} and not in ${nextName}`,
      Object.fromEntries(entries),
    );
  }
}

/** `expected` says in words what is claimed, and the sides are shown where it fails. */
export function holds(condition: boolean, expected: string, sides?: Sides): void {
  if (!condition) throw new Refutation(`expected that ${expected}`, sides);
}

function show(side: unknown): string {
  if (!Array.isArray(side) && !(side instanceof Set)) return showMember(side);
  return `[${[...side].map(showMember).sort().join(", ")}]`;
}

function showMember(member: unknown): string {
  if (typeof member === "string") return member;
  if (isPlainModel(member)) return showModel(member);
  if (member instanceof Set) return `{${[...member].map(showMember).sort().join(", ")}}`;
  return typeof member === "object" ? JSON.stringify(member, canonical) : String(member);
}

function isPlainModel(value: unknown): value is PlainModel {
  if (!(value instanceof Object && "true" in value && "undefined" in value)) return false;
  return Array.isArray(value.true) && Array.isArray(value.undefined);
}

function showModel(model: PlainModel): string {
  if (model.contradictory) return "Lit";
  const open = model.undefined.toSorted().map((atom) => `${atom}?`);
  return `{${[...model.true.toSorted(), ...open].join(", ")}}`;
}

/** Where a node of a syntax tree came from, and the order of an object's keys, do not count. */
function canonical(key: string, value: unknown): unknown {
  if (key === "place") return undefined;
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Set || value instanceof Map) return [...value].map(showMember).sort();
  if (!(value instanceof Object) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
