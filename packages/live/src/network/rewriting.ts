/** The rules by which a component answers the calls with one adornment. */

import {
  type Adornment,
  boundOf,
  type Call,
  columnVariables,
  isCall,
  type PredicateSymbol,
  passingOf,
  type Rule,
  type Test,
} from "@nonmono/rules/internal";
import type { Term } from "@nonmono/syntax";
import type { Guard } from "./calls.js";
import type { Scope, Source } from "./scope.js";
import { Table } from "./table.js";
import type { LiveRule, TableLiteral } from "./variant.js";

/** A rule whose instances each make a call, where the others derive a tuple. */
export interface CallingRule extends LiveRule {
  readonly adornment: Adornment;
}

export interface Rewritten {
  readonly deriving: LiveRule[];
  readonly calling: CallingRule[];
}

export function rewritten(predicate: PredicateSymbol, guard: Guard, scope: Scope): Rewritten {
  const result: Rewritten = { deriving: [], calling: [] };
  const head = scope.sourceOf(predicate);
  const guarded = (args: readonly Term[]): TableLiteral[] => [
    literalOn({ table: guard.table }, boundOf(args, guard.adornment), true),
  ];

  for (const rule of scope.rulesOf(predicate)) {
    const isRecursive = (call: Call): boolean =>
      scope.strata.areEntwined(call.predicate, predicate);
    const { args, ordered } = passingOf(rule, guard.adornment, {
      modes: scope.modes,
      isRecursive,
      takesKeysAlone: ({ predicate }) => scope.isFinite(predicate),
    });
    const body: (TableLiteral | Test)[] = guarded(args);
    const open: TableLiteral[] = [];
    for (const { subgoal, adornment } of ordered) {
      if (subgoal.kind === "test") body.push(subgoal);
      if (!isCall(subgoal)) continue;

      const literal = literalFor(subgoal, adornment, isRecursive(subgoal), scope);
      const { isOpen } = literal.source.table;
      // A negation of what may be undefined is left to the values, and only its call is made here.
      const isPassedOver = isOpen && literal.isNegative;
      if (literal.isOwn || isPassedOver) result.calling.push(callingRule(literal, body, rule));
      if (!isPassedOver) body.push(literal);
      if (isOpen) open.push(literal);
    }
    result.deriving.push(
      ...concluded({ head: { source: head, args }, body, place: rule.place }, open, scope),
    );
  }

  if (!predicate.isAuxiliary) {
    const args = columnVariables(predicate.arity);
    const body = [...guarded(args), literalOn({ table: scope.factsOf(predicate) }, args, false)];
    const copying = { head: { source: head, args }, body, place: undefined };
    result.deriving.push(...concluded(copying, [], scope));
  }
  return result;
}

function literalOn(source: Source, args: readonly Term[], isOwn: boolean): TableLiteral {
  return { kind: "literal", source, args, isOwn, isNegative: false, adornment: "" };
}

function literalFor(call: Call, offered: Adornment, isOwn: boolean, scope: Scope): TableLiteral {
  const source = scope.sourceOf(call.predicate);
  const adornment = offered.slice(0, source.inputs).padEnd(offered.length, "f");
  return { ...literalOn(source, call.args, isOwn), isNegative: call.kind === "absence", adornment };
}

function callingRule(
  { source, args, adornment }: TableLiteral,
  before: LiveRule["body"],
  { place }: Rule,
): CallingRule {
  return { head: { source, args: boundOf(args, adornment) }, body: [...before], adornment, place };
}

/** The rule, or for a three-valued head one that stores its instances and one that derives from those. */
function concluded(rule: LiveRule, open: readonly TableLiteral[], scope: Scope): LiveRule[] {
  const { head, place } = rule;
  if (!head.source.table.isOpen) return [rule];

  const args = [head, ...open].flatMap((atom) => atom.args);
  const source = { table: new Table(scope.journal, { arity: args.length }) };
  const literals = open.map(({ source: { table }, isNegative, isOwn }) => {
    return { table, isNegative, isOwn };
  });
  scope.values.add(source.table, head.source.table, literals);

  const columns = columnVariables(args.length);
  return [
    { ...rule, head: { source, args } },
    {
      head: { ...head, args: columns.slice(0, head.args.length) },
      body: [literalOn(source, columns, true)],
      place,
    },
  ];
}
