// A formula as a linear program for HiGHS, which is loaded only when it is needed.
import type loader from "highs";
import type { Model, ModelData } from "highs";
import { optimiseWebAssemblyLater } from "../../base/compiler";
import type { Formula } from "../../formula/formula";
import type { Run, Search } from "../../portfolio/run";

export type Highs = Awaited<ReturnType<typeof loader>>;

/** Taking the simplex method up again is dear, so its slices are long: about a tenth of a second. */
const SLICE_WORK = 1.5e7;

let loaded: Highs | undefined;

export async function loadHighs(): Promise<void> {
  if (loaded) return;
  optimiseWebAssemblyLater();
  loaded = await (await import("highs")).default();
}

/** Loads it in the middle of a search, if the run's driver can wait for that. */
export function* hasHighs(run: Run): Search<boolean> {
  run.options.waitFor?.(loadHighs());
  yield;
  return loaded !== undefined;
}

export function theHighs(): Highs {
  if (!loaded) throw new Error("HiGHS has not been loaded");
  return loaded;
}

/** Absent when HiGHS gives up on the numbers: it refuses the largest, and may fail on far smaller ones. */
export function* withProgram<T>(program: ModelData, use: (model: Model) => Search<T>): Search<T | undefined> {
  let model: Model | undefined;
  try {
    model = theHighs().createModel(program);
    model.options.set({ output_flag: false });
    return yield* use(model);
  } catch (error) {
    if (error instanceof theHighs().errors.HighsError) return undefined;
    throw error;
  } finally {
    model?.dispose();
  }
}

/** Roughly, as measured on competition files. */
export function iterationWork(columnsAndRows: number, nonzeros: number): number {
  return 3000 + 2 * columnsAndRows + nonzeros / 4;
}

/** Runs the simplex method a few iterations at a time. Returns whether it has reached an optimum. */
export function* solveLp(model: Model, run: Run, mostIterations = Infinity): Search<boolean> {
  const { iterationLimit, optimal } = theHighs().constants.modelStatus;
  const { numCols, numRows, numNonzeros } = model.getDimensions();
  const each = iterationWork(numCols + numRows, numNonzeros);
  const slice = Math.ceil(Math.max(100, SLICE_WORK / each));
  // With presolve it would start afresh each time.
  model.options.set({ presolve: "off", simplex_iteration_limit: slice });
  for (let iterations = 0; iterations < mostIterations; iterations += slice) {
    model.run();
    run.work += (50 + Number(model.info.get("simplex_iteration_count"))) * each;
    if (model.getModelStatus() !== iterationLimit) break;
    yield;
  }
  return model.getModelStatus() === optimal;
}

export interface Program extends ModelData {
  readonly offset: number;
  readonly colCost: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** For each column beyond the variables, the soft constraint that it lifts. */
  readonly lifted: readonly number[];
  readonly matrix: ModelData["matrix"] & {
    readonly starts: Int32Array;
    readonly indices: Int32Array;
    readonly values: Float64Array;
  };
}

/**
 * Column `v − 1` is variable `v`. A soft constraint on one literal goes into the objective; any other gets a column that
 * lifts it at its price. The objective is in the formula's units of cost, without its offset. With `ranges`, a hard
 * constraint that bounds the sum before it from the other side shares that row.
 */
export function programOf(
  { variables, count, hardCount, offsets, literals, linear, costs }: Formula,
  ranges = true,
): Program {
  const colCost = new Array<number>(variables).fill(0);
  const [starts, indices, values, rowLower, rowUpper, lifted]: number[][] = [[0], [], [], [], [], []];
  let offset = 0;
  for (let c = 0; c < count; c++) {
    const price = c < hardCount ? 0 : costs.soft[c - hardCount];
    if (c >= hardCount && offsets[c + 1] - offsets[c] === 1) {
      const literal = literals[offsets[c]];
      colCost[Math.abs(literal) - 1] += literal > 0 ? -price : price;
      if (literal > 0) offset += price;
      continue;
    }
    const degree = linear?.degrees[c] ?? 1;
    let lower = degree;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const coefficient = linear?.coefficients[i] ?? 1;
      indices.push(Math.abs(literals[i]) - 1);
      values.push(literals[i] > 0 ? coefficient : -coefficient);
      if (literals[i] < 0) lower -= coefficient;
    }
    if (c >= hardCount) {
      indices.push(colCost.push(price) - 1);
      values.push(degree);
      lifted.push(c);
    }
    const [before, start] = [starts[starts.length - 2], starts[starts.length - 1]];
    const mirrors = (): boolean =>
      indices
        .slice(start)
        .every((column, i) => column === indices[before + i] && values[start + i] === -values[before + i]);
    if (ranges && indices.length - start === start - before && mirrors()) {
      rowUpper[rowUpper.length - 1] = Math.min(rowUpper[rowUpper.length - 1], -lower);
      indices.length = values.length = start;
      continue;
    }
    rowUpper.push(Infinity);
    starts.push(indices.length);
    rowLower.push(lower);
  }
  const [numCols, numRows] = [colCost.length, rowLower.length];
  return {
    numCols,
    numRows,
    offset,
    colCost: Float64Array.from(colCost),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: Float64Array.from(rowLower),
    rowUpper: Float64Array.from(rowUpper),
    lifted,
    matrix: {
      format: "csr",
      numRows,
      numCols,
      starts: Int32Array.from(starts),
      indices: Int32Array.from(indices),
      values: Float64Array.from(values),
    },
  };
}

/** The program in which these literals are true. */
export function withLiterals(program: Program, literals: readonly number[]): Program {
  const [colLower, colUpper] = [Float64Array.from(program.colLower), Float64Array.from(program.colUpper)];
  for (const literal of literals)
    colLower[Math.abs(literal) - 1] = colUpper[Math.abs(literal) - 1] = Number(literal > 0);
  return { ...program, colLower, colUpper };
}

/** The least cost that a lower bound on a program's objective leaves possible. */
export function costAtLeast({ costs }: Formula, objective: number): bigint {
  return costs.offset + costs.unit * BigInt(objective > 0 && objective < Infinity ? Math.ceil(objective) : 0);
}
