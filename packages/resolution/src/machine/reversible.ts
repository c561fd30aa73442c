/** State other than bindings that backtracking restores. It is set by `Machine.assign`. */
export class Reversible<Value> {
  constructor(public value: Value) {}
}

/** A trail entry that gives a `Reversible` its earlier value back. */
export class Reset<Value = unknown> {
  constructor(
    readonly target: Reversible<Value>,
    readonly value: Value,
  ) {}
}
