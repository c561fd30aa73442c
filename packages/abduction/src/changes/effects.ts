/**
 * Which instances of a strong constraint the offered changes can break. Their effects are followed
 * upwards, as rules that hold wherever their bodies may:
 *
 *     :- take(S,C), not student(S).      gain broken(S,C) :- gain take(S,C), not student(S).
 *                                        gain broken(S,C) :- loss student(S), take(S,C).
 *
 * Only those instances are called, with the wish for less, which offers the changes that mend them.
 */
import {
  auxiliary,
  type Call,
  callsOf,
  columnVariables,
  isCall,
  namesIn,
  type PredicateSymbol,
  RANGE,
  type Rule,
  type RuleSet,
  type View,
} from "@nonmono/rules/internal";
import { build } from "@nonmono/syntax";
import { changesOf, coneOf, read, renamed, type Versions } from "./polarity.js";

type Effect = "gain" | "loss";

export function effectOn(predicate: PredicateSymbol, effect: Effect): PredicateSymbol {
  return renamed(predicate, `${RANGE}${effect} `);
}

/** Holds of a constraint's instances. The value of an aggregate is no part of one, as it may change. */
export function instancesOf({ predicate, variables }: View): View {
  const results = callsOf(predicate.definition).flatMap((call) =>
    call.kind === "summation" ? namesIn(call.args.slice(call.parameters + call.keys)) : [],
  );
  const args = variables.filter(({ name }) => !results.includes(name));
  const head = auxiliary(args.length, `#broken ${predicate.signature.name}`);
  for (const rule of predicate.definition) head.definition.push({ ...rule, head, args });
  return { predicate: head, variables: args };
}

/** An effect cannot be followed through a predicate that counts on its caller for values. */
export function isTraceable(root: PredicateSymbol, rules: RuleSet, versions: Versions): boolean {
  const modes = rules.freshModes();
  return [...coneOf([root], rules)].every(
    (each) => !versions.isFlexible(each) || modes.isSafe(each),
  );
}

/** The rules for what the roots may gain. Each starts with the effect that sets it off. */
export function effectRules(
  roots: readonly PredicateSymbol[],
  rules: RuleSet,
  versions: Versions,
): Rule[] {
  const wanted = { gain: new Set(roots), loss: new Set<PredicateSymbol>() };
  const pending = roots.map((root): [PredicateSymbol, Effect] => [root, "gain"]);
  const found: Rule[] = [];
  for (const [predicate, effect] of pending) {
    const head = effectOn(predicate, effect);
    const change = effect === "gain" ? "assumed" : "withdrawn";
    if (versions.changeable[change].has(predicate)) {
      const args = columnVariables(predicate.arity);
      found.push({
        head,
        args,
        body: [read(changesOf(change, predicate), args)],
        owner: undefined,
      });
    }
    for (const rule of rules.rulesOf(predicate)) {
      for (const call of rule.body.filter(isCall)) {
        if (!versions.isFlexible(call.predicate)) continue;
        const rest = rule.body.filter((each) => each !== call || call.kind === "summation");
        for (const cause of causesOf(effect, call)) {
          if (!wanted[cause].has(call.predicate)) pending.push([call.predicate, cause]);
          wanted[cause].add(call.predicate);
          const trigger = read(effectOn(call.predicate, cause), triggerArguments(call));
          found.push({
            ...rule,
            head,
            body: [trigger, ...versions.bodyFor({ ...rule, body: rest }, "neither")],
          });
        }
      }
    }
  }
  return found;
}

function causesOf(effect: Effect, { kind }: Call): Effect[] {
  if (kind === "summation") return ["gain", "loss"];
  return [(kind === "absence") === (effect === "gain") ? "loss" : "gain"];
}

/** An aggregate is affected in the group of the answer that comes or goes. */
function triggerArguments(call: Call): Call["args"] {
  if (call.kind !== "summation") return call.args;
  return Array.from({ length: call.predicate.arity }, (_, column) =>
    column < call.parameters + call.keys ? call.args[column] : build.variable("_"),
  );
}
