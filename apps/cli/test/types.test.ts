import { expect, test } from "vitest";
import { readersFolder, shell, write } from "../../../test/support/readers-folder.js";

const RULES = `%! input member(user: string, admin: boolean, since: integer).
%! output may(user: string, doc: symbol).
may(U,wiki) :- member(U,_,_).`;

// The compiler complains of an expected error that does not come.
const USES = `
import { askRows, readRows, rowsOf, withTable } from "@nonmono/data";
import { openDatabase } from "@nonmono/live";
import { query } from "@nonmono/toolkit";
import { wellFounded } from "@nonmono/well-founded";
import bare from "./bare.pl";
import policy, { type Outputs } from "./policy.lp";

const ann = { user: "ann", admin: true, since: 1 };
const table = { file: "member.csv", content: "" };
const program = withTable(policy.withFacts({ member: [ann] }), table).value;
const db = openDatabase(program);
db.update({ insert: { member: readRows(policy, "member", table).value } });
const rows: Outputs["may"][] = [
  ...db.rows("may", { user: "ann" }),
  ...rowsOf(program, "may", wellFounded.model(program)),
  ...askRows(program, "may", {}, query),
];
db.subscribeRows("may", {}, ({ added }) => added[0].doc.length + db.rows("member")[0].since);
${[
  "policy.withFacts({ membr: [ann] })",
  "program.withFacts({ may: rows })",
  'policy.withFacts({ member: [{ ...ann, since: "1" }] })',
  'policy.withFacts({ member: [{ user: "ann", admin: true }] })',
  "bare.withFacts({ member: [ann] })",
  "db.update({ insert: { membr: [ann] } })",
  'db.update({ delete: { member: [{ ...ann, admin: "yes" }] } })',
  'db.rows("mai")',
  'db.rows("may", { usr: "ann" })',
  'db.rows("may", { user: 1 })',
  'db.rows("may")[0].document',
  'rowsOf(policy, "mai", wellFounded.model(policy))',
  'askRows(policy, "may", { doc: 1 }, query)',
  'readRows(policy, "membr", table)',
]
  .map((line) => `// @ts-expect-error\n${line};`)
  .join("\n")}`;

test("a wrong predicate, column or type does not compile", () => {
  const folder = readersFolder();
  write(folder, "policy.lp", RULES);
  write(folder, "bare.pl", "a.");
  write(folder, "uses.ts", USES);
  expect(shell(folder, "nonmono types policy.lp bare.pl").output).toBe(
    "policy.lp.d.ts\nbare.pl.d.ts\n",
  );
  const compile =
    "tsc --noEmit --strict --target es2023 --module preserve --moduleResolution bundler uses.ts";
  expect(shell(folder, compile)).toEqual({ status: 0, output: "" });
});
