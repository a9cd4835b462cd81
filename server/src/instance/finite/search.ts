// How a kind is solved that compiles to finite domains.
import type { Parameters, ValuesOf } from "../../base/parameters";
import { searchDomains } from "../../local/domains/auto";
import { DomainEngine } from "../../local/domains/engine";
import { LeastUsedEngine } from "../../local/domains/least-used";
import { shrinkerOf } from "../../local/domains/palette";
import type { Strategy } from "../../local/strategy";
import { walk } from "../../local/walk";
import type { Palette } from "../../model/domains/problem";
import { domainScopes } from "../../model/scopes";
import { innerRun } from "../../portfolio/inner-run";
import type { Run, Search } from "../../portfolio/run";
import { type Subsolver, takeTurns } from "../../portfolio/scheduler";
import type { ParameterValues, Solver } from "../../portfolio/solver";
import type { Methods } from "../methods";
import { Compilation, type Compiled, decoded, decoding } from "./compiled";
import { domainMender } from "./mend";

/** A local search strategy drives the finite-domain engine itself. Any other solver gets the linear formulation. */
export function domainMethods<P extends object>(compile: (problem: P) => Compiled): Methods<P, P> {
  const known = new WeakMap<P, Compilation>();
  function compilationOf(problem: P): Compilation {
    const compilation = known.get(problem) ?? new Compilation(() => compile(problem));
    known.set(problem, compilation);
    return compilation;
  }
  return {
    formulations: [
      {
        id: "linear",
        description: "a variable for each choice, in linear constraints",
        format: "opb",
        size: (problem) => compilationOf(problem).size(),
        encode: (problem) => compilationOf(problem).encode(),
      },
    ],
    shape(problem) {
      const { plain, compiled } = compilationOf(problem);
      return {
        size: 50 * (plain.variables + plain.count),
        hasObjective: compiled.hasObjective,
        assignmentLength: compiled.blank.length,
        scopes: () => domainScopes(plain),
      };
    },
    auto: (problem, run, formulated) => auto(compilationOf(problem), run, formulated),
    menders: (problem, revision) => [domainMender(() => compile(problem), compilationOf(problem).priced, revision)],
    direct: (problem, { general, parameters }) =>
      isStrategy(general) ? { search: (run) => walkWith(compilationOf(problem), general, parameters, run) } : undefined,
  };
}

function isStrategy(solver?: Solver): solver is Solver & Strategy<Parameters> {
  return solver !== undefined && "policy" in solver && solver.accepts.includes("opb");
}

/** Returns whether there is anything to search for. */
function begin({ compiled }: Compilation, engine: DomainEngine, run: Run): boolean {
  if (engine.hopeless > 0 && !run.options.seekClosest) run.proveUnsatisfiable();
  else run.proveBound(BigInt(Math.max(engine.fixedCost, compiled.leastPalette?.(run.random) ?? 0)));
  return !run.unsatisfiable;
}

function* auto(compilation: Compilation, run: Run, formulated: Subsolver): Search {
  const { plain } = compilation;
  const palette = plain.hardCount === plain.count ? plain.palette : undefined;
  const engine = new DomainEngine(palette ? plain : compilation.priced);
  if (!begin(compilation, engine, run)) return;
  const start = (): Search =>
    palette
      ? shrinking(compilation, engine, palette, run)
      : decoded(compilation, run, (inner) => searchDomains(engine, inner));
  yield* takeTurns(run, [{ name: "local", share: 1, start }, formulated]);
}

function* walkWith(compilation: Compilation, strategy: Strategy<Parameters>, given: ParameterValues, run: Run): Search {
  const engine = new (strategy.descends && compilation.plain.palette ? LeastUsedEngine : DomainEngine)(
    compilation.priced,
  );
  if (!begin(compilation, engine, run)) return;
  yield* decoded(compilation, run, (inner) =>
    walk(engine, inner, (records) => {
      const policy = strategy.policy(engine, run.random, given as ValuesOf<Parameters>, records);
      return { ...policy, counts: () => ({ ...policy.counts?.(), tested: engine.tested }) };
    }),
  );
}

/** One search for each size of the palette, each from where the last ended. */
function* shrinking(compilation: Compilation, engine: DomainEngine, palette: Palette, run: Run): Search {
  const shrinker = shrinkerOf(engine, palette, run.random);
  const translation = decoding(compilation, run, () => BigInt(shrinker.used()));
  do {
    const { solution } = yield* innerRun(
      run,
      { target: 0n },
      (inner) => walk(engine, inner, shrinker.policy),
      translation,
    );
    if (!solution || run.finished || run.flipsLeft <= 0) return;
    yield;
  } while (shrinker.limitTo(Number(run.cutoff) - 1));
}
