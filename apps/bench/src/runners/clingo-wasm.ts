// clingo-wasm FILE MODELS [FLAG...]: prints the result in the words of native clingo.
import { readFileSync } from "node:fs";
import clingo from "clingo-wasm";

const [file, models, ...flags] = process.argv.slice(2);
const result = await clingo.run(readFileSync(file, "utf8"), Number(models), flags);
if (result.Result === "ERROR") {
  console.error(result.Error);
  process.exit(1);
}

for (const { Value } of result.Call.at(-1)?.Witnesses ?? []) console.log(Value.join(" "));
console.log(`Models : ${result.Models.Number}`);
if ("Costs" in result.Models) console.log(`Optimization : ${result.Models.Costs}`);
// Its worker would keep the process alive.
process.stdout.write("", () => process.exit(0));
