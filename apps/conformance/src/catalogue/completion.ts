import { clarkCompletion, loopFormulas } from "@nonmono/completion";
import { classify } from "@nonmono/syntax";
import {
  completed,
  defineNonTheorem,
  defineTheorem,
  programs,
  reference,
  same,
  subset,
  type Theorem,
} from "@nonmono/testkit";
import { constantsOf } from "@nonmono/testkit/internal";
import { herbrandModels } from "../definitions/first-order.js";
import { either } from "../inputs/either.js";

const NORMAL = programs({ constraints: true });
const TIGHT = programs({ class: "tight", constraints: true });

const completionSupported = defineTheorem({
  id: "completion-supported",
  claim: "The models of Clark's completion are the fixpoints of the consequence operator.",
  condition: "normal programs with constraints, and Herbrand models",
  source: "Apt, Blair and Walker, Towards a Theory of Declarative Knowledge",
  semantics: ["supported"],
  given: NORMAL,
  check(program, { models, budget }) {
    same({
      completion: herbrandModels(clarkCompletion(program), constantsOf(program), budget),
      fixpoints: models(reference.supported, program),
      supported: models("supported", program),
    });
  },
});

const tightSupported = defineTheorem({
  id: "tight-supported",
  claim: "Stable models are supported, and on a tight program the converse holds.",
  condition: "normal programs with constraints, many of them tight",
  source: "Fages, Consistency of Clark's Completion and Existence of Stable Models",
  semantics: ["supported", "stable"],
  given: either(NORMAL, TIGHT, 0.35),
  covers: ["tight"],
  check(program, { models, cover }) {
    const [stable, supported] = [models("stable", program), models("supported", program)];
    subset({ stable, supported });

    const { tight } = classify(program);
    cover("tight", tight);
    if (tight) same({ stable, supported });
  },
});

const linZhao = defineTheorem({
  id: "loop-formulas",
  claim: "The stable models are the models of the completion and the loop formulas.",
  condition: "normal programs with constraints",
  source: "Lin and Zhao, ASSAT: Computing Answer Sets of a Logic Program by SAT Solvers",
  semantics: ["stable"],
  given: NORMAL,
  check(program, { models, budget }) {
    const formulas = [...clarkCompletion(program), ...completed(loopFormulas(program, { budget }))];
    same({
      formulas: herbrandModels(formulas, constantsOf(program), budget),
      stable: models("stable", program),
    });
  },
});

const supportedIsStable = defineNonTheorem({
  id: "supported-is-stable",
  claim: "Supported models are stable.",
  semantics: ["supported", "stable"],
  given: programs(),
  counterexample: "p :- p.",
  check(program, { models }) {
    subset({ supported: models("supported", program), stable: models("stable", program) });
  },
});

export const completion: readonly Theorem[] = [
  completionSupported,
  tightSupported,
  linZhao,
  supportedIsStable,
];
