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
    } else if (value.command !== undefined) methods.push(externalMethods(value.command, value, at, context));
    else methods.push(await ownMethods(each(value.solver, [...at, "solver"]), value, at, models, context));
  }
  return distinguished(methods.flat(), ({ parameters, budget }) => ({ ...parameters, ...budget }));
}

async function ownMethods(
  ids: readonly Placed<string>[],
  { name, model, set, budget, args, accepts }: SolverEntry,
  at: Path,
  shared: readonly Placed<string>[],
  { findings }: Context,
): Promise<Method[]> {
  if (args || accepts) findings.error("bad-value", at, '"args" and "accepts" go with "command", not with "solver"');
  const models = model === undefined ? shared : each(model, [...at, "model"]);
  const known = models.length > 0 ? await modelIds() : [];
  for (const { value, path } of models) {
    if (!known.includes(value)) findings.unknown("unknown-model", { path }, "model", value, known, true);
  }
  const points = pointsOf(set, [...at, "set"], findings);
  return ids.flatMap(({ value: solver, path }) => {
    const parameters = parametersOf(solver);
    const all = solverInfos().map(({ id }) => id);
    if (parameters) checkGrid(set, [...at, "set"], solver, parameters, findings);
    else findings.unknown("unknown-solver", { path }, "solver", solver, all);
    const title = name === undefined ? solver : ids.length > 1 ? `${name}: ${solver}` : name;
    return (models.length > 0 ? models.map(({ value }) => value) : [undefined]).flatMap((model) => {
      const family =
        model === undefined || (name !== undefined && models.length === 1) ? title : `${title} on ${model}`;
      return points.map(({ values, swept }) => ({ family, swept, solver, model, parameters: values, budget }));
    });
  });
}

function externalMethods(program: string, entry: SolverEntry, at: Path, { folder = "", findings }: Context): Method[] {
  const { name = path.basename(program), args = [], accepts, set = {}, budget, model } = entry;
  if (model !== undefined) findings.error("bad-value", [...at, "model"], "another program takes no model");
  for (const key of Object.keys(set)) {
    if (args.some((arg) => arg.includes(`{${key}}`))) continue;
    findings.error("unknown-parameter", { path: [...at, "set", key], key: true }, `no argument has {${key}}`);
  }
  const command = program === path.basename(program) ? program : path.resolve(folder, program);
  return pointsOf(set, [...at, "set"], findings).map(({ values, swept }) => {
    const filled = args.map((arg) =>
      arg.replace(/\{([^{}]+)\}/g, (whole, key: string) => (Object.hasOwn(values, key) ? String(values[key]) : whole)),
    );
    const external = { name, command, args: filled, accepts };
    return { family: name, swept, solver: externalId(name), parameters: values, budget, external };
  });
}
