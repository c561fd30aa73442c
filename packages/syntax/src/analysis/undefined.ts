import { closest } from "@nonmono/base/internal";
import type { Diagnostic } from "../diagnostic.js";
import { MOST_ERRORS } from "../limits.js";
import { type Program, packedOf } from "../program.js";
import { predicateOf, signatureOf, signatureText } from "../signature.js";
import { GOAL_FILE, type Place } from "../source.js";
import { termAsAtom } from "../terms.js";
import type { Signature, Statement } from "../tree.js";
import { definedAtoms, readAtoms } from "./occurrences.js";

/** Warns of each predicate that is used and never defined, with the one most likely meant. */
export function undefinedPredicates(program: Program): Diagnostic[] {
  const { statements, tables } = packedOf(program);
  const defined = new Map<string, Signature>();
  const define = (signature: Signature): unknown =>
    defined.set(signatureText(signature), signature);
  for (const { signature } of tables) define(signature);
  for (const statement of statements) {
    for (const atom of definedAtoms(statement)) define(signatureOf(atom));
    if (statement.kind === "incremental") define({ name: "query", arity: 1, negated: false });
    if (statement.kind === "declaration" && ["defined", "input"].includes(statement.property))
      define(statement.signature);
  }

  const warnings = new Map<string, Diagnostic>();
  const use = (signature: Signature, place: Place | undefined): void => {
    const key = signatureText(signature);
    if (defined.has(key) || warnings.has(key) || warnings.size === MOST_ERRORS) return;
    const meant = likelyMeant(signature, [...defined.values()]);
    const guess = meant ? `; did you mean ${signatureText(meant)}?` : "";
    const silence =
      program.dialect === "asp" && place?.source.file !== GOAL_FILE
        ? `write '#defined ${key}.' if that is intended`
        : undefined;
    const shown = statements.some((each) => showsTerm(each, key))
      ? "'#show' prints such terms, but makes no atoms of them: use its condition"
      : undefined;
    const message = `${key} is used but never defined${guess}`;
    warnings.set(key, {
      severity: "warning",
      code: "undefined-predicate",
      message,
      place,
      hint: shown ?? (meant ? undefined : silence),
    });
  };
  for (const statement of statements) {
    for (const { atom } of readAtoms(statement))
      use(signatureOf(atom), atom.place ?? statement.place);
    if (statement.kind === "show-signature" && statement.signature)
      use(statement.signature, statement.place);
    if (statement.kind === "declaration" && statement.property === "retractable")
      use(statement.signature, statement.place);
  }
  return [...warnings.values()];
}

function showsTerm(statement: Statement, predicate: string): boolean {
  const atom = statement.kind === "show-term" ? termAsAtom(statement.term) : undefined;
  return atom !== undefined && predicateOf(atom) === predicate;
}

export function likelyMeant(used: Signature, defined: readonly Signature[]): Signature | undefined {
  const candidates = defined.filter(({ negated }) => negated === used.negated);
  const names = new Set(candidates.map(({ name }) => name));
  const name = names.has(used.name) ? used.name : closest(used.name, names);
  return candidates
    .filter((candidate) => candidate.name === name)
    .sort((a, b) => Math.abs(a.arity - used.arity) - Math.abs(b.arity - used.arity))
    .at(0);
}
