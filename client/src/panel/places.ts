// From the lines of the text that a run solved to those of the file as it is now.
import { movedLine } from "../../../server/src/base/past-runs";
import type { Shades } from "../../../server/src/protocol/curves";
import type { Scene } from "./store";

/** Nothing for a line that has been changed or deleted. */
export function lineNow({ moves }: Scene, line: number): number | undefined {
  return moves ? movedLine(moves, line) : line;
}

export function shadesOf(scene: Scene): Shades {
  const { spread, heaviest = [] } = scene.focus?.recording ?? {};
  const least = spread?.least ?? 0;
  return heaviest.flatMap(([value, line, lastLine]): Shades => {
    const [first, last] = [lineNow(scene, line), lineNow(scene, lastLine)];
    return first && last && value > least ? [[first, last, (value - least) / (heaviest[0][0] - least)]] : [];
  });
}
