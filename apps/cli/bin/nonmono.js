#!/usr/bin/env node
// Compiling the bundle would take longer than most commands do, so its bytecode comes from a cache.
// V8 ignores a cache that another version of it wrote. This file is CommonJS, which starts sooner.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { runInNewContext, Script } = require("node:vm");

const bundle = `${__dirname}/../dist/main.cjs`;
const cache = `${__dirname}/../dist/main.cache`;
const script = new Script(readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

// The library collects the garbage before it calls the heap full. V8 gives `gc` to new contexts.
globalThis.gc ??= () => {
  require("node:v8").setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
};

if (process.env.NONMONO_WRITE_CODE_CACHE) {
  process.on("exit", () => writeFileSync(cache, script.createCachedData()));
}
script.runInThisContext()(require, (url) => import(url));
