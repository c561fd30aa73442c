/**
 * A process may hold a package twice: the commands are bundles, and a plug-in imports the packages
 * that are installed beside it. A class whose instances pass between the two calls this, so that
 * `instanceof` accepts those of every copy. A subclass still accepts only its own.
 *
 * Copies agree by `name`, which must change if what they read of each other's instances does.
 */
export function recogniseCopies(type: { readonly prototype: object }, name: string): void {
  const brand = Symbol.for(`nonmono.${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, candidate);
      return typeof candidate === "object" && candidate !== null && brand in candidate;
    },
  });
}
