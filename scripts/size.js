// Prints what an engine and the parser add to a web page, and fails where that is too much.
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build } from "rolldown";
import { build as buildWorkspace, isStale } from "./build.js";
import { root } from "./pnpm.js";

const MOST_BYTES = { Brotli: 100_000, gzip: 110_000 };
const ENGINES = { "well-founded": "wellFounded", stable: "stable" };

const entryOf = (name) => JSON.stringify(join(root, "packages", name, "dist/index.js"));
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;

if (isStale()) buildWorkspace();
for (const [name, engine] of Object.entries(ENGINES)) {
  const page = `export { parse } from ${entryOf("syntax")}; export { ${engine} } from ${entryOf(name)};`;
  const virtual = {
    name: "page",
    resolveId: (id) => (id === "page" ? id : null),
    load: (id) => (id === "page" ? page : null),
  };
  const { output } = await build({
    input: "page",
    plugins: [virtual],
    write: false,
    output: { minify: true },
  });

  const minified = Buffer.from(output[0].code);
  const sizes = {
    Brotli: brotliCompressSync(minified).length,
    gzip: gzipSync(minified, { level: 9 }).length,
  };
  const compressed = Object.entries(sizes).map(([by, bytes]) => `${kilobytes(bytes)} with ${by}`);
  console.log(`${name}: ${kilobytes(minified.length)} minified, ${compressed.join(", ")}`);
  if (Object.entries(sizes).some(([by, bytes]) => bytes > MOST_BYTES[by])) process.exitCode = 1;
}
