import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

test("a file with an error is left, and the others are replaced", () => {
  const { run, folder } = inFolder({ "bad.lp": "a:-b(", "good.pl": "a:-b.", "tidy.dl": "a.\n" });
  const inodes = () => ["good.pl", "tidy.dl"].map((name) => statSync(join(folder, name)).ino);
  expect(run(["fmt", "--check", "good.pl", "tidy.dl"])).toMatchObject({
    status: 1,
    stdout: "good.pl\n",
  });

  const [good, tidy] = inodes();
  expect(run(["fmt", "bad.lp", "good.pl", "tidy.dl"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.lp:1:"),
  });
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"))).toEqual([
    "a:-b(",
    "a :- b.\n",
    "a.\n",
  ]);
  expect(inodes().map((inode, at) => inode === [good, tidy][at])).toEqual([false, true]);
  expect(run(["fmt", "--check", "good.pl"]).status).toBe(0);
});

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
])("a file stays in %s", (_, encode) => {
  const { run, folder } = inFolder({ "a.lp": encode('a:-b("é€").\r\n') });
  expect(run(["fmt", "a.lp"]).status).toBe(0);
  expect(readFileSync(join(folder, "a.lp"))).toEqual(encode('a :- b("é€").\r\n'));
});
