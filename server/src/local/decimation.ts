// A starting assignment by decimation: Cai, Luo and Zhang, "From Decimation to Local Search and Back".
import type { Random } from "../base/random";
import { Propagation } from "../formula/propagation";
import { LARGE_FORMULA } from "../formula/simplify";
import type { BooleanEngine } from "./engines/boolean";

const SAMPLE = 15;

/** Fixes what hard constraints force; failing that, what a dear soft one forces; failing that, a random literal. */
export function startByDecimation(engine: BooleanEngine, random: Random): void {
  const { formula, values } = engine;
  const { variables, literals } = formula;
  engine.randomise(random, literals.length > LARGE_FORMULA && formula.linear ? 1 : 0.5);
  if (literals.length > LARGE_FORMULA) return engine.restart();

  const choices = Int32Array.from({ length: variables }, (_, i) => (values[i + 1] === 1 ? i + 1 : -i - 1));
  random.shuffle(choices);
  const propagation = new Propagation(formula);
  const { pressing } = propagation;
  for (let next = 0; propagation.propagate(), propagation.size < variables;) {
    if (pressing.length === 0) {
      propagation.fix(choices[next++]);
      continue;
    }
    let place = random.below(pressing.length);
    for (let i = 1; i < SAMPLE; i++) {
      const other = random.below(pressing.length);
      if (engine.priceOf(pressing[other]) > engine.priceOf(pressing[place])) place = other;
    }
    propagation.force(pressing[place]);
    pressing[place] = pressing[pressing.length - 1];
    pressing.pop();
    engine.work += SAMPLE;
  }
  for (let v = 1; v <= variables; v++) values[v] = propagation.isTrue[2 * v];
  engine.work += 4 * literals.length + 40 * variables;
  engine.restart();
}
