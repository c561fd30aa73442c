import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const PROGRAM = "p(café).\n% a note\nq :- p(café).\n";
const SAMPLES = {
  "a.lp": [PROGRAM, ["solve"], "Model 1: p(café) q\n"],
  "a.dl": [PROGRAM, ["solve"], "Model 1: p(café) q\n"],
  "a.pl": [PROGRAM, ["query", "-q", "q, p(X)"], "X = café\n"],
  "a.apx": ["arg(café).\n% a note\narg(b). att(café,b).\n", ["argue", "-pSE-GR", "-f"], "[café]\n"],
  "a.tgf": ["café\nb\n#\ncafé b\n", ["argue", "-pSE-GR", "-f"], "[café]\n"],
  "a.af": ["p af 2\n# café\n1 2\n", ["argue", "-pSE-GR", "-f"], "w 1\n"],
  "a.aba": ["p aba 3\n# café\na 1\na 2\nc 2 3\nr 3 1\n", ["argue", "-pSE-ST", "-f"], "w 1\n"],
};

const FORMS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 with Windows line ends": (text) =>
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16, big end first and unmarked": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252 and the end mark of DOS": (text) => Buffer.from(`${text}\x1a`, "latin1"),
  "old Mac line ends, and no last one": (text) => text.trimEnd().replaceAll("\n", "\r"),
  "Unicode's line separator": (text) => text.replaceAll("\n", "\u2028"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "an accent apart from its letter": (text) => text.replace("é", "e\u0301"),
};

describe.each(Object.entries(SAMPLES))("%s gives the result of a clean file", (file, sample) => {
  const [text, args, expected] = sample;

  test.each(Object.entries(FORMS))("with %s", (_, save) => {
    const { stdout, stderr } = inFolder({ [file]: save(text) }).run([...args, file]);
    expect([stdout.slice(0, expected.length), stderr]).toEqual([expected, ""]);
  });
});

test("a file that is not text is refused as a whole", () => {
  const { status, stderr } = inFolder({ "a.lp": "\x7fELF\x02\0\0\0" }).run(["solve", "a.lp"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("it is not text")]);
});

describe("a full heap has status 3", () => {
  const many = (line) => Array.from({ length: 400_000 }, (_, n) => line(n)).join("\n");

  test.each([
    ["in parsing", "a.lp", () => many((n) => `p(${n},X) :- q(f(X)), not r(X,${n}).`)],
    ["in grounding", "a.lp", () => "{ p(1..2000) }. :- X = 1..100000, #sum { Y,X : p(Y) } = X."],
    ["in printing", "a.lp", () => "p(1..3000000)."],
    ["in resolution", "a.pl", () => "go :- grow([]). grow(L) :- grow([f(L)|L]), L = []."],
  ])("%s", (_, file, text) => {
    const args = file === "a.pl" ? ["query", file, "-q", "go"] : ["solve", file];
    const result = inFolder({ [file]: text() }).json(args, { node: ["--max-old-space-size=128"] });
    expect(result).toMatchObject({ status: 3, stopped: "memory", exhausted: false });
  });

  test.each([170, 185, 230])("in compiling a clause that nearly fills %i MB when read", (size) => {
    const cases = Array.from({ length: 99_000 }, (_, n) => `X =:= ${n} -> Y = ${n} ; `).join("");
    const folder = inFolder({ "a.pl": `s(X,Y) :- (${cases}Y = z).` });
    const node = [`--max-old-space-size=${size}`];
    const result = folder.json(["query", "a.pl", "-q", "s(1,_)"], { node });
    expect(result).toMatchObject({ status: 3, stopped: "memory" });
  });
});
