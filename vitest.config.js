import { defineConfig } from "vitest/config";

// Tests import sibling packages from source, so that they never see a stale build.
const conditions = ["@nonmono/source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 120_000,
  },
});
