import type { Meter, Task } from "@nonmono/core";
import type { Literal } from "@nonmono/sat";
import type { Question, Split, Topic } from "./topics.js";

/** The conclusions on a topic that some defaults draw. */
export function beliefsOn(topic: Topic, applied: ReadonlySet<number>): Literal[] {
  return topic.conclusions.filter(({ by }) => applied.has(by)).map(({ formula }) => formula);
}

/**
 * The heart of the operator Γ: those of the given defaults that come to apply, one after another,
 * starting from no belief. Once a topic is inconsistent, the result may lack some.
 */
export function* closure(
  { inferences }: Split,
  usable: ReadonlySet<number>,
  meter: Meter,
): Task<Set<number>> {
  const applied = new Set<number>();
  const believed = new Set<Question>();
  const missing = inferences.map(({ needs }) => needs.length);
  const ready = [...usable].filter((each) => missing[each] === 0);
  const changed = new Set([...usable].flatMap((each) => inferences[each].needs.map(topicOf)));

  // A set is walked in the order of insertion, so `changed` serves as a queue.
  const applyReady = (): void => {
    for (const each of ready.splice(0)) {
      applied.add(each);
      for (const { topic } of inferences[each].conclusions) changed.add(topic);
    }
  };
  applyReady();
  for (const topic of changed) {
    changed.delete(topic);
    const beliefs = beliefsOn(topic, applied);
    for (const question of topic.questions.values()) {
      const waiting = question.neededBy.filter((each) => usable.has(each));
      if (meter.tick(1 + question.neededBy.length)) yield;
      if (waiting.length === 0 || believed.has(question)) continue;
      if (!(yield* topic.prover.entails(beliefs, question.formula))) continue;
      believed.add(question);
      for (const each of waiting) if (--missing[each] === 0) ready.push(each);
    }
    applyReady();
  }
  return applied;
}

function topicOf({ topic }: Question): Topic {
  return topic;
}
