// toulbar2's weighted constraint problems (.wcsp), whose cost functions are tables. After a header with the numbers of
// variables and functions and an upper bound come the domains' sizes, and then each function: its arity, its variables,
// its default cost, and its tuples with their own costs.
import { grouped } from "../../base/numbers";
import type { Span } from "../../formats/diagnostic";
import { quoteSpan } from "../../formats/text";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";
import { LARGEST } from "../../instance/finite/fields";
import { linesOfWords, Refusal, spanning, type Word } from "../../instance/words";

interface CostTable {
  /** By a tuple's values, joined. `Infinity` forbids it. */
  readonly costs: Map<string, number>;
  readonly otherwise: number;
  readonly arity: number;
}

export function read({ bytes }: ForeignFile): ForeignInstance {
  return new WcspReader(bytes).read();
}

class WcspReader {
  private readonly words: Word[];
  private at = 0;
  private top = Infinity;
  private readonly sizes: number[] = [];
  private readonly shared: CostTable[] = [];

  constructor(private readonly bytes: Uint8Array) {
    const [header = [], ...lines] = linesOfWords(bytes);
    // The problem's name may hold blanks and commas.
    this.words = [...header.slice(header.length >= 5 ? -4 : 1), ...lines.flat()];
  }

  read(): ForeignInstance {
    const { words, sizes } = this;
    const variables = this.take("the number of variables", 1);
    this.take("the largest domain's size");
    const functions = this.take("the number of cost functions");
    this.top = this.take("the upper bound");
    while (sizes.length < variables) {
      if (words[this.at]?.text.startsWith("-"))
        this.refuse("unsupported-format", "interval variables are not supported");
      sizes.push(this.take("a domain's size", 1));
    }
    const constraints: object[] = [];
    const spans: Span[] = [];
    let dearest = 0;
    for (let f = 1; f <= functions; f++) {
      const first = this.at;
      const { scope, table } = this.readFunction();
      for (const constraint of constraintsOf(table)) {
        constraints.push({
          name: `cost function ${f}`,
          type: "table",
          variables: scope.map((v) => `x${v}`),
          ...constraint,
        });
        spans.push(spanning([words[first], words[this.at - 1]]));
      }
      dearest += [table.otherwise, ...table.costs.values()].reduce(
        (most, cost) => (cost < Infinity ? Math.max(most, cost) : most),
        0,
      );
    }
    if (this.at < words.length)
      this.refuse("wrong-count", `the header declares ${grouped(functions)} cost functions, but more follows`);
    if (this.top === 0) constraints.push({ name: "upper bound", type: "table", variables: ["x0"], allowed: [] });
    return {
      json: {
        problem: "csp",
        variables: sizes.map((size, v) => ({ name: `x${v}`, domain: { min: 0, max: size - 1 } })),
        constraints,
        maxCost: dearest >= this.top && this.top > 0 ? this.top - 1 : undefined,
      },
      spanOf: ([field, index]) =>
        field === "constraints" ? spans[+index] : words[field === "variables" ? 4 + +(index ?? 0) : 3],
    };
  }

  /** A negative arity offers the table for reuse, and a negative number of tuples reuses the table of that number. */
  private readFunction(): { scope: number[]; table: CostTable } {
    const { sizes, words } = this;
    const written = this.take("an arity", -sizes.length, sizes.length);
    const scope = Array.from({ length: Math.abs(written) }, () =>
      this.take("a variable's number", 0, sizes.length - 1),
    );
    if (words[this.at]?.text === "-1") {
      const keyword = words[this.at + 1] ? ` (${quoteSpan(this.bytes, words[this.at + 1])})` : "";
      this.refuse("unsupported-format", `only tables are supported, not global or arithmetic cost functions${keyword}`);
    }
    const otherwise = this.takeCost();
    const count = this.take("the number of tuples", -this.shared.length);
    const table =
      count < 0 ? this.shared[-count - 1] : { otherwise, costs: new Map<string, number>(), arity: scope.length };
    if (table.arity !== scope.length)
      throw new Refusal("bad-value", words[this.at - 1], "that table has another arity");
    for (let t = 0; t < count; t++) {
      const tuple = scope.map((v) => this.take(`a value of x${v}`, 0, sizes[v] - 1));
      table.costs.set(tuple.join(), this.takeCost());
    }
    if (written < 0) this.shared.push(table);
    // A constant is a cost on every value of some variable.
    if (scope.length === 0)
      return { scope: [0], table: { otherwise: table.costs.get("") ?? otherwise, costs: new Map(), arity: 1 } };
    return { scope, table };
  }

  private takeCost(): number {
    const cost = this.take("a cost");
    if (cost >= this.top) return Infinity;
    if (cost <= LARGEST) return cost;
    throw new Refusal(
      "costs-too-large",
      this.words[this.at - 1],
      `a cost below the upper bound may be at most ${grouped(LARGEST)}`,
    );
  }

  private take(what: string, least = 0, most = Infinity): number {
    const word = this.words[this.at] as Word | undefined;
    if (!word) this.refuse("truncated", `the file ends where ${what} should be; it may be cut short`);
    const number = /^-?\d+$/.test(word.text) ? Number(word.text) : NaN;
    const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
    if (!(number >= least && number <= most))
      this.refuse("bad-value", `expected ${what}, a whole number ${range}, but found ${quoteSpan(this.bytes, word)}`);
    this.at++;
    return number;
  }

  private refuse(code: string, message: string): never {
    throw new Refusal(code, this.words[this.at] ?? { start: this.bytes.length, end: this.bytes.length }, message);
  }
}

/** One constraint for what is cheaper than the default, and one for what is dearer, at the difference. */
function constraintsOf({ costs, otherwise }: CostTable): object[] {
  const byCost = new Map<number, number[][]>();
  for (const [key, cost] of costs) {
    const tuples = byCost.get(cost) ?? [];
    byCost.set(cost, tuples);
    tuples.push(key.split(",").map(Number));
  }
  const levels = [...byCost].sort(([a], [b]) => a - b);
  const cheaper = levels.filter(([cost]) => cost > 0 && cost < otherwise).map(([cost, allow]) => ({ cost, allow }));
  const dearer = levels.filter(([cost]) => cost > otherwise);
  const below = {
    allowed: byCost.get(0) ?? [],
    relaxations: cheaper,
    weight: otherwise < Infinity ? otherwise : undefined,
  };
  const above = {
    forbidden: dearer.flatMap(([, tuples]) => tuples),
    relaxations: dearer.filter(([cost]) => cost < Infinity).map(([cost, allow]) => ({ cost: cost - otherwise, allow })),
  };
  return [...(otherwise > 0 ? [below] : []), ...(dearer.length > 0 ? [above] : [])];
}
