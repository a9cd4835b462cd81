// The editor's features for experiment files: diagnostics, completion, documentation and the lenses that run them.
import { existsSync } from "node:fs";
import type { Command } from "vscode-languageserver";
import { isExperimentName } from "../../base/labels";
import { counted } from "../../base/numbers";
import { defaultFolder } from "../../experiment/folder";
import type { ExperimentReading } from "../../experiment/read";
import type { SchemaHelp } from "../json-schema";
import type { LanguageService, OpenFile } from "../service";
import { pathOf } from "../uris";

const readings = new WeakMap<OpenFile, ExperimentReading>();

/** Always afresh, since files come and go while the text stays the same. */
export async function readOpen(file: OpenFile, full?: boolean): Promise<ExperimentReading> {
  const { readExperiment } = await import("../../experiment/read");
  return readExperiment(Buffer.from(file.text.bytes), { name: file.name, file: pathOf(file.uri), full });
}

async function helpFor(file: OpenFile): Promise<SchemaHelp | undefined> {
  return readings.get(file)?.outline.tooDeep ? undefined : (await import("./schema")).experimentHelp();
}

export const experimentService: LanguageService = {
  handles: ({ name }) => isExperimentName(name),
  async read(file) {
    const reading = await readOpen(file);
    readings.set(file, reading);
    return reading.diagnostics;
  },
  async commands({ file }, isExtension) {
    const { uri } = file;
    const { experiment } = readings.get(file) ?? {};
    const { hasFullSize, runCount } = await import("../../experiment/read");
    const [command, saved] = ["walkbench.runExperiment", pathOf(uri)];
    const size = experiment ? ` (${counted(runCount(experiment), "run")})` : "";
    const commands: Command[] = [{ title: `Run experiment${size}`, command, arguments: [uri] }];
    if (experiment && hasFullSize(experiment.spec)) {
      commands.push({ title: "Run at full size", command, arguments: [uri, { full: true }] });
    }
    if (isExtension && saved && existsSync(defaultFolder(saved))) {
      commands.push({ title: "Show report", command: "walkbench.showCurves", arguments: [uri] });
    }
    return commands;
  },
  async completion({ file }, position) {
    const { completePath } = await import("./paths");
    return (await completePath(file, position)) ?? (await helpFor(file))?.complete(file, position);
  },
  async hover({ file }, position) {
    const value = await (await helpFor(file))?.fieldDocs(file, position);
    return value === undefined ? undefined : { contents: { kind: "markdown", value } };
  },
};
