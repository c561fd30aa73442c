/** Numbers as people and spreadsheets write them. */

export type DecimalMark = "." | ",";

export interface Numeral {
  /** With its sign, and without what grouped its digits. */
  readonly whole: string;
  readonly fraction?: string;
  readonly exponent?: string;
}

const PATTERNS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^([-+−]?)(\d*|[1-9]\d{0,2}([,\s'’])\d{3}(?:\3\d{3})*)(?:\.(\d+))?(?:[eE]([-+]?\d+))?$/,
  ",": /^([-+−]?)(\d*|[1-9]\d{0,2}([.\s'’])\d{3}(?:\3\d{3})*)(?:,(\d+))?(?:[eE]([-+]?\d+))?$/,
};

/** The number that a text spells where `mark` starts the fraction, and the other sign groups thousands. */
export function numeralOf(text: string, mark: DecimalMark): Numeral | undefined {
  const [, sign, digits, , fraction, exponent] = PATTERNS[mark].exec(text) ?? [];
  if (!digits && !fraction) return undefined;
  const whole = `${sign === "" || sign === "+" ? "" : "-"}${digits.replace(/\D/g, "") || "0"}`;
  return { whole, fraction, exponent };
}

/** The marks under which a text is a number. `1,234` is another one under each. */
export function marksOf(text: string): DecimalMark[] {
  return ([".", ","] as const).filter((mark) => numeralOf(text, mark));
}

const MOST_DIGITS = 15;

/** Plain digits, which most numbers are. */
export function smallInteger(text: string): number | undefined {
  const first = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === first || text.length > MOST_DIGITS) return undefined;
  let value = 0;
  for (let at = first; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = 10 * value + digit;
  }
  return first === 1 ? 0 - value : value;
}
