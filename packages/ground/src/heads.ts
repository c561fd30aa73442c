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
import { translate } from "./aggregates/translate.js";
import { ALWAYS } from "./atoms.js";
import { Evidence } from "./evidence.js";
import type { Writer } from "./writer.js";

export function headStep(head: RuleHead, body: Evidence, joiner: Joiner, writer: Writer): Step {
  const { frame } = joiner;
  const { atoms } = writer;
  if (head.atoms.length === 1 && head.conditionals.length === 0) {
    return atomStep(head.atoms[0], head.isChoice, body, joiner, writer);
  }
  const write = (further: readonly number[]): void => {
    if (further.includes(ALWAYS) || head.atoms.some((atom) => atoms.find(atom, frame) === ALWAYS))
      return;
    const disjuncts = [...head.atoms.map((atom) => atoms.derive(atom, frame)), ...further];
    writer.rule(disjuncts.length > 1 ? [...new Set(disjuncts)] : disjuncts, body.literals);
  };
  if (head.conditionals.length === 0) return conclude(() => body.gather() && write([]));
  const conditionals = head.conditionals.map((each) => conditionalDisjuncts(each, joiner, writer));
  return new SearchStep(function* (): Search<true> {
    if (!body.gather()) return;
    const disjuncts: (readonly number[])[] = [];
    for (const conditional of conditionals) disjuncts.push(yield* conditional());
    write(disjuncts.flat());
  });
}

function atomStep(
  pattern: Pattern,
  isChoice: boolean,
  body: Evidence,
  { frame }: Joiner,
  writer: Writer,
): Step {
  return {
    first() {
      if (!body.gather()) return FAILED;
      const atom = writer.atoms.derive(pattern, frame, !isChoice && body.literals.length === 0);
      if (atom !== ALWAYS) writer.rule([atom], body.literals, isChoice);
      return FAILED;
    },
  };
}

function conditionalDisjuncts(
  { condition, atoms, key }: ConditionalHead,
  joiner: Joiner,
  writer: Writer,
): () => Task<readonly number[]> {
  const memo = new Memo<readonly number[]>(joiner, key);
  const { inner } = memo;
  const bound = boundAfter(condition, key);
  let disjuncts: number[] = [];
  let conjuncts: number[] = [];

  const spellings = atoms.map(({ pattern, definitions }) => {
    const derive = conclude(() => conjuncts.push(writer.atoms.derive(pattern, inner.frame)));
    return inner.join(definitions, derive, { bound });
  });
  const evidence = new Evidence(condition, inner.frame, writer);
  const addDisjunct = new SearchStep(function* (): Search<true> {
    if (!evidence.gather()) return;
    conjuncts = [];
    for (const join of spellings) yield* join.run();
    disjuncts.push(
      disjunctFor(
        conjuncts.filter((atom) => atom !== ALWAYS),
        evidence,
        writer,
      ),
    );
  });
  const instances = inner.join(condition, addDisjunct, { bound: key });

  function* evaluate(): Task<readonly number[]> {
    disjuncts = [];
    yield* instances.run();
    return disjuncts;
  }
  return () => memo.get(evaluate);
}

/** An atom for `(condition -> atoms) and not not condition`, which is what `atoms : condition` means. */
function disjunctFor(atoms: readonly number[], evidence: Evidence, writer: Writer): number {
  const { literals } = evidence;
  if (literals.length === 0 && atoms.length <= 1) return atoms[0] ?? ALWAYS;
  const disjunct = writer.atoms.auxiliary();
  const fails = writer.not(writer.and(literals));
  for (const atom of atoms) writer.rule([atom], [disjunct, ...literals]);
  writer.implication([disjunct, fails], []);

  const recursive = new Set(atoms);
  evidence.noteRecursiveAtoms(recursive);
  const follows = implication(new Condition().add(literals), new Condition().add(atoms));
  writer.implication(
    [translate(formulaOf([[follows]]), recursive, writer), writer.not(fails)],
    [disjunct],
  );
  return disjunct;
}
