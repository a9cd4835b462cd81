// Which search runs on an instance that has been compiled to finite domains.
import { InputError, UsageError } from "../../base/errors";
import { grouped } from "../../base/numbers";
import type { Parameters, ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";
import { searchDomains } from "../../local/domains/auto";
import { decodeDomains, encodeDomains, encodedSize } from "../../local/domains/encode";
import { DomainEngine } from "../../local/domains/engine";
import { LeastUsedEngine } from "../../local/domains/least-used";
import { shrinkerOf } from "../../local/domains/palette";
import type { Strategy } from "../../local/strategy";
import { walk } from "../../local/walk";
import { type DomainBuilder, MAX_SIZE, TooLargeError } from "../../model/domains/builder";
import type { DomainProblem, Palette } from "../../model/domains/problem";
import type { Assignment } from "../../model/problem";
import { domainScopes } from "../../model/scopes";
import { innerRun } from "../../portfolio/inner-run";
import type { Run, Search } from "../../portfolio/run";
import { takeTurns } from "../../portfolio/scheduler";
import { formulaFor, searchFormula, type Solver } from "../../portfolio/solver";
import { refuseIfTooLarge } from "../encoding";
import type { InstanceTask, SearchJob } from "../entry";

export interface Compiled {
  readonly builder: DomainBuilder;
  readonly hasObjective: boolean;
  /** From the engine's layout of values to the kind's. */
  decode(values: Assignment): Int32Array;
  /** No solution uses fewer items of the palette. */
  leastPalette?(random: Random): number;
}

/** `auto` also tries for a proof on encodings up to this many literals, once it has spent so much work for each. */
const LARGEST_PROVED = 400_000;
const WORK_BEFORE_PROVING = 500;

export async function prepareDomains(compile: () => Compiled, job: SearchJob): Promise<InstanceTask> {
  if (job.model !== undefined) throw new UsageError("this kind of instance has no models to choose from");
  const general = await generalSolver(job);
  const compiled = withinLimit(compile);
  const searches = new DomainSearches(compiled, general, job);
  if (!isStrategy(general) && general.id !== "auto") {
    const { ownerOf, count } = searches.priced;
    refuseIfTooLarge("linear", {
      variables: ownerOf.length,
      constraints: count,
      literals: encodedSize(searches.priced),
    });
  }
  return {
    size: 50 * (searches.plain.variables + searches.plain.count),
    hasObjective: compiled.hasObjective,
    assignmentLength: compiled.decode(new Int32Array(searches.plain.variables + 1)).length,
    scopes: () => domainScopes(searches.plain),
    search: (run) => searches.search(run),
  };
}

export async function generalSolver({ general, solver }: SearchJob): Promise<Solver> {
  if (!general) throw new UsageError(`${solver} does not solve this kind of instance`);
  await general.load?.();
  return general;
}

export function domainSearch(compiled: Compiled, solver: Solver, job: SearchJob, run: Run): Search {
  return new DomainSearches(compiled, solver, job).search(run);
}

export function withinLimit<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof TooLargeError)) throw error;
    throw new InputError(
      `the instance is too large to search: its tables pass the limit of ${grouped(MAX_SIZE)} entries`,
    );
  }
}

function isStrategy(solver: Solver): solver is Solver & Strategy<Parameters> {
  return "policy" in solver;
}

class DomainSearches {
  /** With the palette left to the search, and with a soft constraint for each of its items. */
  readonly plain: DomainProblem;
  private withPrices: DomainProblem | undefined;

  constructor(
    private readonly compiled: Compiled,
    private readonly solver: Solver,
    private readonly job: SearchJob,
  ) {
    this.plain = compiled.builder.finish();
  }

  get priced(): DomainProblem {
    const { plain, compiled } = this;
    return (this.withPrices ??= plain.palette ? withinLimit(() => compiled.builder.pricePalette().finish()) : plain);
  }

  *search(run: Run): Search {
    const { solver, compiled } = this;
    const engine =
      isStrategy(solver) && solver.descends && this.plain.palette
        ? new LeastUsedEngine(this.priced)
        : new DomainEngine(solver.id === "auto" && this.onlyPalette ? this.plain : this.priced);
    if (engine.hopeless > 0) return run.proveUnsatisfiable();
    run.proveBound(BigInt(Math.max(engine.fixedCost, compiled.leastPalette?.(run.random) ?? 0)));
    if (solver.id === "auto") {
      yield* this.auto(engine, run);
    } else if (isStrategy(solver)) {
      const parameters = this.job.parameters as ValuesOf<Parameters>;
      yield* this.decoded(run, (inner) =>
        walk(engine, inner, (records) => {
          const policy = solver.policy(engine, run.random, parameters, records);
          return { ...policy, counts: () => ({ ...policy.counts?.(), tested: engine.tested }) };
        }),
      );
    } else {
      yield* this.encoded(run);
    }
  }

  private get onlyPalette(): Palette | undefined {
    return this.plain.hardCount === this.plain.count ? this.plain.palette : undefined;
  }

  private auto(engine: DomainEngine, run: Run): Search {
    const palette = this.onlyPalette;
    const local = (): Search =>
      palette ? this.shrinking(engine, palette, run) : this.decoded(run, (inner) => searchDomains(engine, inner));
    const size = encodedSize(this.plain);
    return takeTurns(run, [
      { name: "local", share: 1 + size / 20_000, start: local },
      {
        name: "linear",
        share: size > LARGEST_PROVED ? 0 : 1,
        delay: WORK_BEFORE_PROVING * size,
        start: () => this.encoded(run),
      },
    ]);
  }

  private *decoded(run: Run, start: (inner: Run) => Search): Search {
    const options = { target: run.goal };
    yield* innerRun(run, options, start, {
      improved: ({ violated, cost, values }) => this.offer(run, violated, cost, values()),
      originOf: (origin) => origin,
    });
  }

  /** One search for each size of the palette, each from where the last ended. */
  private *shrinking(engine: DomainEngine, palette: Palette, run: Run): Search {
    const shrinker = shrinkerOf(engine, palette, run.random);
    do {
      const { solution } = yield* innerRun(run, { target: 0n }, (inner) => walk(engine, inner, shrinker.policy), {
        improved: ({ violated, values }) => this.offer(run, violated, BigInt(violated ? 0 : shrinker.used()), values()),
        originOf: (origin) => origin,
      });
      if (!solution || run.finished || run.flipsLeft <= 0) return;
      yield;
    } while (shrinker.limitTo(Number(run.cutoff) - 1));
  }

  private *encoded(run: Run): Search {
    const { solver, priced, job } = this;
    const { problem, originOf } = encodeDomains(priced);
    const formula = formulaFor(solver, problem);
    const engine = new DomainEngine(priced);
    yield* innerRun(run, { target: run.goal }, (inner) => searchFormula(solver, formula, inner, job.parameters), {
      improved: ({ values }) => {
        engine.values.set(decodeDomains(priced, values()));
        engine.restart();
        this.offer(run, engine.violatedHard.size, engine.exactCost(), engine.values);
      },
      originOf,
      bounded: (bound) => run.proveBound(bound),
      refuted: () => run.proveUnsatisfiable(),
    });
  }

  private offer(run: Run, violated: number, cost: bigint, values: Assignment): void {
    const decoded = this.compiled.decode(values);
    run.offer({ violated, cost, values: () => decoded });
  }
}
