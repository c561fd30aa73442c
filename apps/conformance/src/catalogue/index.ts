/** Every claim that the app checks. A subject is a file, and a line here. */

import type { Theorem } from "@nonmono/testkit";
import { abduction } from "./abduction/abduction.js";
import { changes } from "./abduction/changes.js";
import { answers } from "./answers.js";
import { frameworks } from "./argumentation/frameworks.js";
import { programsAsFrameworks } from "./argumentation/programs.js";
import { classicalNegation } from "./classical-negation.js";
import { completion } from "./completion.js";
import { defaultLogic } from "./defaults/default-logic.js";
import { orderedLogic } from "./defaults/ordered.js";
import { differences } from "./difference.js";
import { equivalence } from "./equivalence/equivalence.js";
import { explanations } from "./explanations/explanations.js";
import { grounding } from "./grounding.js";
import { language } from "./language.js";
import { live } from "./live.js";
import { magic } from "./magic.js";
import { references } from "./references.js";
import { routes } from "./routes.js";
import { sat } from "./sat.js";
import { sessions } from "./sessions.js";
import { stableModels } from "./stable.js";
import { stages } from "./stages.js";
import { stratification } from "./stratification.js";
import { syntax } from "./syntax.js";
import { tCompletion } from "./t-completion/t-completion.js";
import { threeValued } from "./three-valued.js";
import { heldClauses } from "./top-down/dynamic.js";
import { finiteDomains } from "./top-down/finite-domains.js";
import { resolution } from "./top-down/resolution.js";
import { searchSpaces } from "./top-down/search-spaces.js";
import { tabling } from "./top-down/tabling.js";
import { trees } from "./top-down/trees.js";
import { unification } from "./top-down/unification.js";
import { transactions } from "./transactions.js";
import { assumptions } from "./what-if/assumptions.js";
import { exceptions } from "./what-if/exceptions.js";
import { hypotheticalProlog } from "./what-if/prolog.js";

export interface Subject {
  readonly title: string;
  readonly theorems: readonly Theorem[];
}

export const subjects: readonly Subject[] = [
  { title: "Each engine against its definition", theorems: references },
  { title: "The language of clingo", theorems: language },
  { title: "The SAT solver", theorems: sat },
  { title: "Syntax", theorems: syntax },
  { title: "Grounding", theorems: grounding },
  { title: "Definite and stratified programs", theorems: stratification },
  { title: "The completion", theorems: completion },
  { title: "Three-valued models", theorems: threeValued },
  { title: "Stable models", theorems: stableModels },
  { title: "Sessions and theories", theorems: [...sessions, ...differences] },
  { title: "Equivalence", theorems: equivalence },
  { title: "Classical negation", theorems: classicalNegation },
  { title: "Unification and disequations", theorems: unification },
  { title: "Resolution", theorems: [...resolution, ...tabling, heldClauses, finiteDomains] },
  { title: "Regular search spaces", theorems: searchSpaces },
  { title: "SLDNF trees", theorems: trees },
  { title: "What-if queries", theorems: [...assumptions, ...exceptions, ...hypotheticalProlog] },
  { title: "T-completion", theorems: [tCompletion] },
  { title: "Defaults", theorems: [...orderedLogic, ...defaultLogic] },
  { title: "Demand", theorems: [...magic, ...routes, ...answers] },
  { title: "The live database", theorems: live },
  { title: "Stages and transactions", theorems: [...stages, ...transactions] },
  { title: "Argumentation", theorems: [...frameworks, ...programsAsFrameworks] },
  { title: "Abduction", theorems: [...abduction, changes] },
  { title: "Explanations", theorems: explanations },
];

export const catalogue: readonly Theorem[] = subjects.flatMap(({ theorems }) => theorems);
