import { defineSemantics, type Semantics } from "@nonmono/core";
import type { SpecialisedDefinition } from "@nonmono/core/internal";
import { perfect as stratified } from "@nonmono/fixpoint";
import { perfectModel, refusalsOf } from "@nonmono/hypothetical/internal";

const definition: SpecialisedDefinition = {
  ...stratified.definition,
  specialised: {
    takes: ({ dialect }) => dialect === "datalog",
    refusals: refusalsOf,
    models: perfectModel,
  },
};

/** The perfect model. Of datalog it takes all: aggregates, restrictions and implications too. */
export const perfect: Semantics = defineSemantics(definition);
