// From the `solvers` of an experiment to the methods that are compared.
import path from "node:path";
import type { Parameters } from "../base/parameters";
import type { Findings } from "../instance/findings";
import type { Path } from "../instance/json/outline";
import { KINDS } from "../kinds";
import type { ParameterValues } from "../portfolio/solver";
import type { ExternalSolver } from "../protocol/editor";
import { externalId } from "../run/external";
import { solverInfos } from "../run/registry";
import { checkGrid, distinguished, each, type Level, type Placed, pointsOf } from "./grid";
import type { Budget, SolverEntry } from "./schema";

export interface Method extends Level {
  readonly solver: string;
  readonly model?: string;
  readonly parameters: ParameterValues;
  readonly budget?: Budget;
  readonly external?: ExternalSolver;
  /** Of another program: its command as the file has it, and further files that it consists of. */
  readonly written?: string;
  readonly depends?: readonly string[];
}

export interface Context {
  /** Where relative paths start. Without it, as for a file that is not saved, nothing is looked for on disk. */
  readonly folder?: string;
  readonly findings: Findings;
}

export async function modelIds(): Promise<string[]> {
  const kinds = await Promise.all(KINDS.map((entry) => entry.load()));
  return [...new Set(kinds.flatMap(({ kind }) => kind.methods.formulations.map(({ id }) => id)))];
}

/** A solver's own parameters, and those of the kinds that it solves. */
export function parametersOf(id: string): Parameters | undefined {
  const info = solverInfos().find((solver) => solver.id === id);
  const kinds = KINDS.filter((kind) => info?.accepts.includes(kind.id));
  return info && Object.assign({}, info.parameters, ...kinds.map((kind) => kind.parameters));
}

export async function methodsOf(
  solvers: readonly Placed<string | SolverEntry>[],
  models: readonly Placed<string>[],
  context: Context,
): Promise<Method[]> {
  const methods: Method[][] = [];
  for (const { value, path: at } of solvers) {
    if (typeof value === "string") methods.push(await ownMethods([{ value, path: at }], {}, at, models, context));
    else if ((value.solver === undefined) === (value.command === undefined)) {
      context.findings.error("bad-value", at, 'a solver needs either "solver" or "command"');
    } else if (value.command !== undefined) methods.push(await externalMethods(value.command, value, at, context));
    else methods.push(await ownMethods(each(value.solver, [...at, "solver"]), value, at, models, context));
  }
  return distinguished(methods.flat(), ({ parameters, budget }) => ({ ...parameters, ...budget }));
}

async function ownMethods(
  ids: readonly Placed<string>[],
  { name, model, set, budget, args, accepts, depends }: SolverEntry,
  at: Path,
  shared: readonly Placed<string>[],
  { findings }: Context,
): Promise<Method[]> {
  if (args || accepts || depends) {
    findings.error("bad-value", at, '"args", "accepts" and "depends" go with "command", not with "solver"');
  }
  const models = model === undefined ? shared : each(model, [...at, "model"]);
  await checkModels(models, findings);
  const points = pointsOf(set, [...at, "set"], findings);
  return ids.flatMap(({ value: solver, path }) => {
    const parameters = parametersOf(solver);
    const all = solverInfos().map(({ id }) => id);
    if (parameters) checkGrid(set, [...at, "set"], solver, parameters, findings);
    else findings.unknown("unknown-solver", { path }, "solver", solver, all);
    const title = name === undefined ? solver : ids.length > 1 ? `${name}: ${solver}` : name;
    return familiesOf(title, name !== undefined, models).flatMap(({ family, model }) =>
      points.map(({ values, swept }) => ({ family, swept, solver, model, parameters: values, budget })),
    );
  });
}

async function checkModels(models: readonly Placed<string>[], findings: Findings): Promise<void> {
  const known = models.length > 0 ? await modelIds() : [];
  for (const { value, path } of models) {
    if (!known.includes(value)) findings.unknown("unknown-model", { path }, "model", value, known, true);
  }
}

/** One for each model. A title of the user's own stands alone if there is only one. */
function familiesOf(
  title: string,
  named: boolean,
  models: readonly Placed<string>[],
): Pick<Method, "family" | "model">[] {
  if (models.length === 0) return [{ family: title }];
  return models.map(({ value: model }) => ({
    model,
    family: named && models.length === 1 ? title : `${title} on ${model}`,
  }));
}

async function externalMethods(written: string, entry: SolverEntry, at: Path, context: Context): Promise<Method[]> {
  const { name = path.basename(written), args = [], accepts, set = {}, budget, depends } = entry;
  const { folder = "", findings } = context;
  const models = each(entry.model, [...at, "model"]);
  await checkModels(models, findings);
  for (const key of Object.keys(set)) {
    if (args.some((arg) => arg.includes(`{${key}}`))) continue;
    findings.error("unknown-parameter", { path: [...at, "set", key], key: true }, `no argument has {${key}}`);
  }
  const command = written === path.basename(written) ? written : path.resolve(folder, written);
  const points = pointsOf(set, [...at, "set"], findings);
  return familiesOf(name, entry.name !== undefined, models).flatMap(({ family, model }) =>
    points.map(({ values, swept }) => {
      const filled = args.map((arg) =>
        arg.replace(/\{([^{}]+)\}/g, (whole, key: string) =>
          Object.hasOwn(values, key) ? String(values[key]) : whole,
        ),
      );
      const external = { name, command, args: filled, accepts };
      return { family, swept, solver: externalId(name), model, parameters: values, budget, external, written, depends };
    }),
  );
}
