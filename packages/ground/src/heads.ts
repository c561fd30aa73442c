/** The last step of a rule's join: it writes the instance. */
import type { Search, Task } from "@nonmono/core";
import {
  boundAfter,
  type ConditionalHead,
  conclude,
  FAILED,
  type Joiner,
  Memo,
  type Pattern,
  type RuleHead,
  SearchStep,
  type Step,
} from "@nonmono/fixpoint/internal";
import { Condition, formulaOf } from "./aggregates/formula.js";
import { implication } from "./aggregates/steps.js";
import { literalOf, translate } from "./aggregates/translate.js";
import { ALWAYS } from "./atoms.js";
import { Evidence } from "./evidence.js";
import type { Writer } from "./writer.js";

const NO_ATOMS: readonly number[] = [];

export function headStep(head: RuleHead, body: Evidence, joiner: Joiner, writer: Writer): Step {
  const { frame } = joiner;
  const { atoms } = writer;
  const { place } = joiner.clause.statement;
  if (head.atoms.length === 0 && head.conditionals.length === 0) {
    return conclude(() => body.gather() && writer.rule(NO_ATOMS, body.literals));
  }
  if (head.atoms.length === 1 && head.conditionals.length === 0) {
    return atomStep(head.atoms[0], head.isChoice, body, joiner, writer);
  }
  const write = (further: readonly number[]): void => {
    if (further.includes(ALWAYS) || head.atoms.some((atom) => atoms.find(atom, frame) === ALWAYS))
      return;
    writer.place = place;
    const disjuncts = [...head.atoms.map((atom) => atoms.derive(atom, frame)), ...further];
    writer.rule(disjuncts.length > 1 ? [...new Set(disjuncts)] : disjuncts, body.literals);
  };
  if (head.conditionals.length === 0) return conclude(() => body.gather() && write([]));
  const conditionals = head.conditionals.map((each) => conditionalDisjuncts(each, joiner, writer));
  return new SearchStep(function* (): Search<true> {
    if (!body.gather()) return;
    writer.place = place;
    const disjuncts: (readonly number[])[] = [];
    for (const conditional of conditionals) disjuncts.push(yield* conditional());
    write(disjuncts.flat());
  });
}

function atomStep(
  pattern: Pattern,
  isChoice: boolean,
  body: Evidence,
  { frame, clause }: Joiner,
  writer: Writer,
): Step {
  const { place } = clause.statement;
  return {
    first() {
      if (!body.gather()) return FAILED;
      const atom = writer.atoms.derive(pattern, frame, !isChoice && body.literals.length === 0);
      writer.place = place;
      if (atom !== ALWAYS) writer.rule([atom], body.literals, isChoice);
      return FAILED;
    },
  };
}

/** `atoms : condition` for one value of its variables. An interval gives the condition several cases. */
interface Instance {
  readonly atoms: readonly number[];
  readonly condition: Condition;
  readonly recursive: Set<number>;
}

function conditionalDisjuncts(
  { condition, atoms, key, locals }: ConditionalHead,
  joiner: Joiner,
  writer: Writer,
): () => Task<readonly number[]> {
  const memo = new Memo<readonly number[]>(joiner, key);
  const { inner } = memo;
  const bound = boundAfter(condition, key);
  const instances = new Map<string, Instance>();
  let conjuncts: number[] = [];

  const spellings = atoms.map(({ pattern, definitions }) => {
    const derive = conclude(() => conjuncts.push(writer.atoms.derive(pattern, inner.frame)));
    return inner.join(definitions, derive, { bound });
  });
  const evidence = new Evidence(condition, inner.frame, writer);
  const addCase = new SearchStep(function* (): Search<true> {
    if (!evidence.gather()) return;
    const values = locals.map((slot) => inner.frame[slot]).join();
    let instance = instances.get(values);
    if (!instance) {
      conjuncts = [];
      for (const join of spellings) yield* join.run();
      const open = conjuncts.filter((atom) => atom !== ALWAYS);
      instance = { atoms: open, condition: new Condition(), recursive: new Set(open) };
      instances.set(values, instance);
    }
    instance.condition.add(evidence.literals);
    evidence.noteRecursiveAtoms(instance.recursive);
  });
  const cases = inner.join(condition, addCase, { bound: key });

  function* evaluate(): Task<readonly number[]> {
    instances.clear();
    yield* cases.run();
    return Array.from(instances.values(), (instance) => disjunctFor(instance, writer));
  }
  return () => memo.get(evaluate);
}

/** An atom for `(condition -> atoms) and not not condition`, which is what `atoms : condition` means. */
function disjunctFor({ atoms, condition, recursive }: Instance, writer: Writer): number {
  if (condition.isCertain && atoms.length <= 1) return atoms[0] ?? ALWAYS;
  const disjunct = writer.atoms.auxiliary();
  const holds = literalOf(condition, writer);
  const fails = writer.not(holds);
  for (const atom of atoms) writer.implication([disjunct, holds], [atom]);
  writer.implication([disjunct, fails], []);

  const follows = implication(condition, new Condition().add(atoms));
  writer.implication(
    [translate(formulaOf([[follows]]), recursive, writer), writer.not(fails)],
    [disjunct],
  );
  return disjunct;
}
