export { type BundlerPlugins, type ImportOptions, nonmono } from "./plugin.js";
