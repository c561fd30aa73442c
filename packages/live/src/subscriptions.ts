/** Who listens to what, and what each has yet to hear. */

import type { Answer } from "@nonmono/core";
import { FALSE } from "@nonmono/ground/internal";
import type { Diagnostic, Goal } from "@nonmono/syntax";
import type { Change } from "./contract.js";
import { BEFORE, type Journal, NOW, type Table } from "./network/table.js";
import type { Standing } from "./standing.js";

export interface Subscription {
  readonly goals: readonly Goal[];
  readonly listener: (change: Change) => void;
  isActive: boolean;
}

export type News = readonly (readonly [Subscription, Change])[];

/** The subscriptions that give the same columns of one table, by the values that they give. */
interface Group {
  readonly columns: readonly number[];
  readonly byValues: Map<string, Set<Subscription>>;
}

/** Finds the subscriptions that a changed row matters to, in one network. */
export class Routes {
  readonly #standings = new Map<Subscription, Standing>();
  readonly #groups = new Map<Table, Map<string, Group>>();

  get subscriptions(): Subscription[] {
    return [...this.#standings.keys()];
  }

  get size(): number {
    return this.#standings.size;
  }

  add(subscription: Subscription, standing: Standing): void {
    const { table, columns, values } = standing;
    const groups = this.#groups.get(table) ?? new Map<string, Group>();
    const group = groups.get(columns.join()) ?? { columns, byValues: new Map() };
    const members = group.byValues.get(values.join()) ?? new Set<Subscription>();
    group.byValues.set(values.join(), members.add(subscription));
    this.#groups.set(table, groups.set(columns.join(), group));
    this.#standings.set(subscription, standing);
  }

  remove(subscription: Subscription): void {
    const standing = this.#standings.get(subscription);
    if (!standing) return;
    const { table, columns, values } = standing;
    const byValues = this.#groups.get(table)?.get(columns.join())?.byValues;
    const members = byValues?.get(values.join());
    members?.delete(subscription);
    if (members?.size === 0) byValues?.delete(values.join());
    if (standing.isView) this.#groups.delete(table);
    standing.release();
    this.#standings.delete(subscription);
  }

  /** What the present step has done to each subscription that it has touched. */
  news({ tables }: Journal): News {
    const news = new Map<Subscription, { added: Answer[]; removed: Answer[] }>();
    const tell = (subscription: Subscription, row: number, before: number, now: number): void => {
      const standing = this.#standings.get(subscription);
      const change = news.get(subscription) ?? { added: [], removed: [] };
      news.set(subscription, change);
      if (standing && before !== FALSE) change.removed.push(standing.answerAt(row, before));
      if (standing && now !== FALSE) change.added.push(standing.answerAt(row, now));
    };

    for (const table of tables) {
      for (const { columns, byValues } of this.#groups.get(table)?.values() ?? []) {
        const { cells, arity } = table.rows.relation;
        table.forEachTouched((row) => {
          const [before, now] = [table.truthOf(row, BEFORE), table.truthOf(row, NOW)];
          if (before === now) return;
          const key = columns.map((column) => cells[row * arity + column]).join();
          for (const subscription of byValues.get(key) ?? []) tell(subscription, row, before, now);
        });
      }
    }
    return [...news];
  }
}

/**
 * Tells the listeners in the order of the updates. An update that a listener makes is committed at
 * once, and is heard of when all have heard of the one before.
 */
export class Dispatcher {
  readonly #waiting: News[number][] = [];
  #isTelling = false;

  /** Returns a warning for each listener that threw. */
  tell(news: News): Diagnostic[] {
    for (const entry of news) this.#waiting.push(entry);
    if (this.#isTelling) return [];

    this.#isTelling = true;
    const failures: Diagnostic[] = [];
    for (const [{ listener, isActive }, change] of this.#waiting) {
      try {
        if (isActive) listener(change);
      } catch (error) {
        const reason = error instanceof Error ? error.message : "no Error";
        const message = `a listener threw: ${typeof error === "string" ? error : reason}`;
        failures.push({ severity: "warning", code: "listener-failed", message });
      }
    }
    this.#waiting.length = 0;
    this.#isTelling = false;
    return failures;
  }
}
