// The shape of `*.experiment.json`. The descriptions are the editor's documentation.
import { z } from "zod";
import { CURRENT_FORMAT } from "../instance/schema";
import { KINDS } from "../kinds";
import { BOOLEAN_FORMATS } from "../portfolio/solver";

export const MAX_RUNS = 500_000;

const text = (description: string): z.ZodString => z.string().min(1).describe(description);
const count = z.int().min(1).max(MAX_RUNS);
const oneOrMore = z.union([z.string().min(1), z.array(z.string().min(1)).min(1)]);

const value = z.union([z.number(), z.boolean(), z.string()]);
const range = z.strictObject({
  from: z.number().describe("The first value."),
  to: z.number().describe("The last value, if the steps reach it."),
  step: z.number().positive().optional().describe("1 if left out."),
});
const grid = z
  .record(z.string(), z.union([value, z.array(value).min(1), range]))
  .describe('Parameters. A list, or { "from", "to", "step" }, is swept; several sweeps make a grid.');

const budget = z
  .strictObject({
    maxFlips: z.int().min(0).optional().describe("Flips for each try. Without `seconds`, runs repeat exactly."),
    maxTries: z.int().min(1).optional().describe("Tries. It is 1 if there is only a flip limit."),
    seconds: z.number().positive().optional().describe("The time limit of a run."),
    megabytes: z
      .number()
      .positive()
      .optional()
      .describe("The limit on a run's resident memory. A run that passes it is ended, as `memout`."),
    target: z
      .union([z.int(), z.string().regex(/^[+-]?\d+$/)])
      .optional()
      .describe("A run stops, and counts as a success, at this cost or below."),
  })
  .describe("What one run may spend. An inner budget overrides an outer one, field by field.");

const solverEntry = z.strictObject({
  solver: oneOrMore.optional().describe("The ID of a solver, or several. See `walkbench solvers`."),
  name: text("What tables call it.").optional(),
  model: oneOrMore.optional().describe("The encoding of an instance file, or several."),
  set: grid.optional(),
  budget: budget.optional(),
  command: text("In place of `solver`: another program. A name on PATH, or a path relative to this file.").optional(),
  args: z
    .array(z.string())
    .optional()
    .describe("Its arguments. {file}, {seed} and {NAME}, for a parameter in `set`, are replaced. No shell is used."),
  accepts: z
    .array(z.enum([...BOOLEAN_FORMATS, ...KINDS.map(({ id }) => id)]))
    .optional()
    .describe("The formats and kinds that it reads; the four formats if left out. Any other kind is exported for it."),
  depends: z
    .array(z.string().min(1))
    .optional()
    .describe("More files that it consists of, such as the program behind a wrapper. A change to one redoes its runs."),
});
const solvers = z
  .array(z.union([z.string().min(1), solverEntry]))
  .min(1)
  .describe("Solver IDs, or objects with models, parameters, or a program of your own.");

const instanceEntry = z.strictObject({
  files: oneOrMore.optional().describe("Paths or globs, relative to this file."),
  source: text("Where to get the files. With it, missing files are skipped with a notice.").optional(),
  generate: text("In place of `files`: the kind of instance to generate.").optional(),
  set: grid.optional(),
  count: count.optional().describe("Instances for each setting, from the seeds 1, 2, 3 and so on."),
  name: text("What tables call this set.").optional(),
  solvers: solvers.optional().describe("The solvers for this set, in place of the others."),
  budget: budget.optional(),
});

const plot = z.strictObject({
  sweep: text("A swept parameter, of a generator or a solver. Each of its values gives a point."),
  x: text("What to put along x in its place: a field of `walkbench stats --json`, such as gamma.").optional(),
  y: oneOrMore.describe("Columns of runs.csv, whose means are drawn: success, flips, seconds, cost, filled…"),
  title: text("The chart's title.").optional(),
});

const size = z.strictObject({
  instances: z
    .array(z.union([z.string().min(1), instanceEntry]))
    .min(1)
    .optional()
    .describe("Paths or globs relative to this file, or objects with files or a generator."),
  count: count.optional().describe("The `count` of generators that have none. It is 1 if left out."),
  models: z
    .array(z.string().min(1))
    .min(1)
    .optional()
    .describe("Encodings of instance files, for the solvers that name none."),
  solvers: solvers.optional(),
  seeds: z
    .union([count, z.array(z.int().min(0)).min(1)])
    .optional()
    .describe("How many seeds, from 1; or a list of them. It is 1 if left out."),
  budget: budget.optional(),
});

const design = size.extend({
  description: z.string().optional().describe("Free text, shown in the report."),
  plots: z.array(plot).optional().describe("Charts against swept parameters, in place of the automatic ones."),
  bestKnown: text(
    "A CSV file of instances and their best-known values, to measure success, gap and score by.",
  ).optional(),
  compare: z
    .array(z.array(z.string().min(1)).length(2))
    .min(1)
    .optional()
    .describe("Pairs of solvers, as tables call them, to plot and test against each other."),
  graphs: z
    .boolean()
    .optional()
    .describe("Whether the report measures the constraint graphs of each set of instances."),
  full: size.optional().describe("Fields that replace these in a run at full size (`--full`)."),
});

export const schema = design
  .extend({
    $schema: z.string().optional().describe("For other tools; ignored here."),
    format: z.literal(CURRENT_FORMAT).optional().describe("The version of this file format. It is 1 if left out."),
    parts: z
      .array(design.extend({ name: text("The part's tab in the report.") }))
      .min(1)
      .optional()
      .describe("Several experiments in one file. What a part leaves out comes from the top level."),
    slurm: z
      .strictObject({
        tasks: z.int().min(1).optional().describe("The size of the job array, at most. It is 100 if left out."),
        options: z
          .array(z.string())
          .optional()
          .describe('Arguments for sbatch, such as "--partition=short", or "--array=%10" for ten tasks at a time.'),
      })
      .optional()
      .describe("For `walkbench experiment --slurm`."),
  })
  .describe("An experiment: solvers × parameters × instances × seeds.");

export type Spec = z.infer<typeof schema>;
export type Size = z.infer<typeof size>;
export type Design = z.infer<typeof design>;
export type Budget = z.infer<typeof budget>;
export type ParameterGrid = z.infer<typeof grid>;
export type SolverEntry = z.infer<typeof solverEntry>;
export type InstanceEntry = z.infer<typeof instanceEntry>;
export type PlotSpec = z.infer<typeof plot>;
