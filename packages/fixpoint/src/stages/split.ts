import { type Atom, build, type Program, type Rule, type Statement } from "@nonmono/syntax";
import {
  fromPacked,
  packedOf,
  predicateOf,
  rewriteRule,
  signatureOf,
  signatureText,
} from "@nonmono/syntax/internal";
import { cliquesOf, stageOf } from "./cliques.js";

/**
 * Gives each predicate of a clique with ground stages an auxiliary predicate for each stage, which
 * makes the clique stratified. The user's predicate is their union.
 */
export function splitGroundStages(program: Program): Program {
  const cliques = cliquesOf(program).filter(({ verdict }) => verdict.kind === "ground-stages");
  if (cliques.length === 0) return program;

  const unions = new Map<string, Rule>();
  const split = cliques.flatMap(({ rules, isMember }) => {
    const atStage = (atom: Atom): Atom => {
      if (!isMember(atom)) return atom;
      const [stage, ...args] = atom.args;
      const name = `#${predicateOf(atom)} at ${stageOf(stage).count}`;
      const variables = args.map((_, column) => build.variable(`V${column}`));
      unions.set(
        name,
        build.rule({ ...atom, args: [stage, ...variables] }, [build.atom(name, variables)]),
      );
      return { ...atom, name, args, negated: false };
    };
    return rules.map((rule) => rewriteRule(rule, { atom: atStage }));
  });

  const { statements, tables } = packedOf(program);
  const replaced = new Set<Statement>(cliques.flatMap(({ rules }) => rules));
  const moved = new Set(cliques.flatMap(({ verdict }) => verdict.predicates.map(signatureText)));
  const declared = [...unions.values()].flatMap(({ body: [stage] }): Statement[] =>
    stage.kind === "atom"
      ? [{ kind: "declaration", property: "defined", signature: signatureOf(stage) }]
      : [],
  );
  return fromPacked(
    {
      statements: [
        ...statements.filter((each) => !replaced.has(each)),
        ...split,
        ...unions.values(),
        ...declared,
      ],
      tables: tables.filter(({ signature }) => !moved.has(signatureText(signature))),
    },
    program.dialect,
  );
}
