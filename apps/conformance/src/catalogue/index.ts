/** Every claim that the app checks. A subject is a file, and a line here. */
import type { Theorem } from "@nonmono/testkit";
import { references } from "./references.js";

export interface Subject {
  readonly title: string;
  readonly theorems: readonly Theorem[];
}

export const subjects: readonly Subject[] = [
  { title: "Each engine against its definition", theorems: references },
];

export const catalogue: readonly Theorem[] = subjects.flatMap(({ theorems }) => theorems);
