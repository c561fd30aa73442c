/** What the trees need to know of constraints. A `Store` is a satisfiable conjunction, solved. */
export interface ConstraintDomain<Constraint, Store> {
  /** The store that says nothing. */
  readonly empty: Store;
  /** The store with more constraints, or `undefined` where that has no solution. */
  add(store: Store, constraints: readonly Constraint[]): Store | undefined;
  /** What the store says of these variables. The others are quantified existentially. */
  project(store: Store, variables: readonly string[]): Store;
  /** Whether the variable has the same value in all solutions. */
  grounds(store: Store, variable: string): boolean;
  /**
   * Whether the store holds a constraint that cannot be decided until more is known. A goal that
   * ends so has floundered. A domain that decides all its constraints leaves this out.
   */
  waits?(store: Store): boolean;
  /** The free ones. */
  variables(constraint: Constraint): readonly string[];
  /** The renaming is one to one. A variable that it lacks keeps its name. */
  rename(constraint: Constraint, renaming: ReadonlyMap<string, string>): Constraint;
  /** Different constraints print differently. */
  print(constraint: Constraint): string;
}
