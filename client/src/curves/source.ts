// From a run to the file's lines: shading them by weight, and going to one.
import * as vscode from "vscode";
import type { Shades } from "../../../server/src/protocol/curves";
import { COMPRESSED } from "../problem-names";

const LEVELS = 6;
/** Orange shows on light and dark themes, to colour-blind readers too, and is not the red of errors. */
const shade = (opacity: number): string => `rgba(230, 130, 0, ${opacity})`;
/** Hints are grey, and lose their contrast on more than this. The bar in the margin carries the rest. */
const DEEPEST_TINT = 0.1;

function barOf(strength: number): vscode.Uri {
  const bar = `<rect x="${15 - 10 * strength}" width="${10 * strength}" height="16" fill="${shade(1)}"/>`;
  return vscode.Uri.parse(
    `data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">${bar}</svg>`)}`,
  );
}

export class Shading implements vscode.Disposable {
  private readonly types = Array.from({ length: LEVELS }, (_, level) => {
    const strength = (level + 1) / LEVELS;
    return vscode.window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: shade(DEEPEST_TINT * strength),
      gutterIconPath: barOf(strength),
      gutterIconSize: "contain",
      overviewRulerColor: level === 0 ? undefined : shade(strength ** 2),
      overviewRulerLane: vscode.OverviewRulerLane.Left,
    });
  });
  private readonly listener = vscode.window.onDidChangeVisibleTextEditors(() => this.paint());
  private uri?: string;
  private shades: Shades = [];

  show(uri?: string, shades: Shades = []): void {
    [this.uri, this.shades] = [uri, shades];
    this.paint();
  }

  dispose(): void {
    for (const disposable of [...this.types, this.listener]) disposable.dispose();
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const levels = editor.document.uri.toString() === this.uri ? levelsOf(this.shades) : [];
      this.types.forEach((type, level) => editor.setDecorations(type, levels[level] ?? []));
    }
  }
}

/** The ranges of each shade, lightest first. Constraints near the least weight stay clear. */
function levelsOf(shades: Shades): vscode.Range[][] {
  const levels = Array.from({ length: LEVELS }, (): vscode.Range[] => []);
  const shaded = new Set<number>();
  for (const [line, lastLine, weight] of shades) {
    // Of several constraints on a line, the heaviest comes first.
    if (!shaded.has(line))
      levels[Math.round(LEVELS * weight) - 1]?.push(new vscode.Range(line - 1, 0, lastLine - 1, 0));
    shaded.add(line);
  }
  return levels;
}

/** Opens the file at a line, in the group that has it already or else away from the panel. */
export async function reveal(uri: vscode.Uri, line: number, panel?: vscode.ViewColumn): Promise<void> {
  if (COMPRESSED.test(uri.path)) {
    return void vscode.window.showInformationMessage(
      `The file is compressed. The constraint is on line ${line} of its text.`,
    );
  }
  const isFile = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  const groups = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== panel);
  const viewColumn =
    (groups.find(({ tabs }) => tabs.some(isFile)) ?? groups[0])?.viewColumn ?? vscode.ViewColumn.Beside;
  // This command also opens files that are too large for extensions to see.
  await vscode.commands.executeCommand("vscode.open", uri, {
    viewColumn,
    selection: new vscode.Range(line - 1, 0, line - 1, 0),
  });
}
