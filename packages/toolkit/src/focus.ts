/** Narrows a bottom-up query to what its goal calls for, wherever that keeps the answers. */
import type { Options } from "@nonmono/core";
import { build, classify, type Program } from "@nonmono/syntax";
import {
  isGround,
  packedOf,
  resolveConstants,
  rewriteStatement,
  subterms,
  termsOf,
  withStatements,
} from "@nonmono/syntax/internal";
import { magicProgram, magicRefusal } from "@nonmono/transform/internal";
import type { Alternatives } from "./goal-program.js";

/** On a stratified program, each of these has just the perfect model. */
const AGREEING = [
  "least",
  "perfect",
  "well-founded",
  "partial-stable",
  "regular",
  "l-stable",
  "stable",
];

/** A stratified magic program for the goal, where the goal gives an argument. */
export function focused(
  program: Program,
  alternatives: Alternatives,
  semantics: string,
  options: Options,
): { program: Program; alternatives: Alternatives } | undefined {
  const givesArgument = alternatives
    .flat()
    .some((goal) => goal.kind === "atom" && goal.args.some(isGround));
  // Leaving rules out would change the constants, or hide a call of an unknown function.
  if (!givesArgument || !AGREEING.includes(semantics) || options.herbrand) return undefined;
  const rules = packedOf(program).statements.filter(({ kind }) => !kind.startsWith("show"));
  const hasCall = rules.some((each) =>
    subterms(termsOf(each, rewriteStatement)).some(({ kind }) => kind === "call"),
  );
  if (hasCall || rules.some(({ kind }) => kind === "part") || magicRefusal(program))
    return undefined;

  const asked = withStatements(program, [...rules, ...alternatives.map(build.constraint)]);
  const resolved = resolveConstants(asked, options.constants);
  const { statements } = packedOf(resolved);
  const bodies = statements
    .slice(-alternatives.length)
    .flatMap((each) => (each.kind === "rule" ? [each.body] : []));
  const rest = withStatements(resolved, statements.slice(0, -alternatives.length));
  const magic = magicProgram(rest, bodies, true);
  const isStratified = classify(magic).stratified;
  return {
    program: isStratified ? magic : magicProgram(rest, bodies, false),
    alternatives: bodies,
  };
}
