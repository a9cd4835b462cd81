// Deadlines that cannot all be met, and the least that they must move.
import { quoted } from "../../base/words";
import { ruleCase } from "../../instance/explain/rule-case";
import { refuseIfTooLargeToExplain, type Rule, type RuleBook } from "../../instance/explain/rules";
import type { InstanceInput } from "../../instance/input";
import type { Assignment } from "../../model/problem";
import { cannotHold, type Case } from "../../query/case";
import { build } from "./build";
import { encodeShop, prefersBinary, serialTime, sizeOf } from "./formulations";
import type { JobShopJson } from "./schema";
import { RULES } from "./shop";

export function caseOf(input: InstanceInput): Case {
  return ruleCase<JobShopJson>(input, {
    write: (book) => write(input.instance.json as JobShopJson, book),
    summarise: ({ length }) => `${cannotHold(length, "deadline").replace(/hold$/, "be met")}.`,
  });
}

/** Only the orders with deadlines are encoded, and without costs. The others are in nobody's way if they come last. */
function write(json: JobShopJson, book: RuleBook<JobShopJson>): (bits: Assignment) => Assignment {
  const { orders } = json;
  const urgent = [...orders.keys()].filter((o) => orders[o].deadline !== undefined);
  const own = build({ ...json, orders: urgent.map((o) => orders[o]) });
  const [byOrder, byActivity] = [new Float64Array(own.orders), new Float64Array(own.activities)];
  const shop = { ...own, makespanCost: 0, tardinessCost: byOrder, orderHoldingCost: byOrder, holdingCost: byActivity };
  const horizon = shop.release.reduce((a, b) => Math.max(a, b), 0) + serialTime(shop);
  const binary = prefersBinary(shop, horizon);
  refuseIfTooLargeToExplain(sizeOf(shop, binary, horizon).literals);
  const decode = book.include(encodeShop(shop, binary, horizon), (origin) => {
    const o = urgent[shop.orderOf[Math.floor(origin / RULES.length)]];
    return RULES[origin % RULES.length] === "deadline"
      ? deadlineOf(o, orders[o].name, orders[o].deadline ?? 0)
      : undefined;
  });
  return (bits) => {
    const values = decode(bits);
    const [starts, ways]: number[][] = [[], []];
    let [free, a] = [orders.reduce((time, { release }) => Math.max(time, release), horizon), 0];
    for (const { deadline, activities } of orders) {
      for (const { duration } of activities) {
        starts.push(deadline === undefined ? (free += duration) - duration : values[a]);
        ways.push(deadline === undefined ? 0 : values[shop.activities + a++]);
      }
    }
    return Int32Array.from([...starts, ...ways]);
  };
}

function deadlineOf(o: number, name: string, deadline: number): Rule<JobShopJson> {
  const apply = (draft: JobShopJson, delay: number): string =>
    `move the deadline of ${quoted(name)} from ${deadline} to ${(draft.orders[o].deadline = deadline + delay)}`;
  const text = `order ${quoted(name)} must be complete by ${deadline}`;
  return { path: ["orders", o, "deadline"], text, relief: { price: "move", apply } };
}
