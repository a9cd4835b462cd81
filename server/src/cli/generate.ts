import { jsonLines } from "../instance/json/layout";
import { generateInstance } from "../run/generate";
import { emit } from "./output";

interface Options {
  readonly seed: number;
  readonly set?: Record<string, string>;
  readonly out?: string;
  readonly force?: boolean;
}

export async function run(kind: string, options: Options): Promise<number> {
  await emit(jsonLines(await generateInstance(kind, options.set, options.seed)), options);
  return 0;
}
