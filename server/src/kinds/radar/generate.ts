// Walser's random maps (his Table 1): a constant density of stations, spread evenly or not.
import { shuffled, times } from "../../base/lists";
import { choice, integer, probability, real, type ValuesOf } from "../../base/parameters";
import type { Random } from "../../base/random";

export const parameters = {
  width: integer(10, 1, 300, "Columns of cells"),
  height: integer(10, 1, 300, "Rows of cells"),
  cellsPerStation: real(4.5, 1, 1000, "Cells for each station"),
  spread: choice(["even", "uneven"], "Whether stations keep their distance from one another"),
  insignificant: probability(0, "Share of the cells that need no cover"),
  reach: integer(4, 0, 12, "The greatest distance that a station covers"),
};

/** Of so many free cells, a station takes the one that is least crowded. */
const CANDIDATES = { even: 20, uneven: 2 };

export function generate(given: ValuesOf<typeof parameters>, random: Random): object {
  const { width, height, reach } = given;
  const cells = times(width * height, (i) => [i % width, Math.floor(i / width)]);
  const [free, crowding] = [cells.map((_, i) => i), new Float64Array(cells.length)];
  const taken = times(Math.min(20_000, Math.max(1, Math.round(cells.length / given.cellsPerStation))), () => {
    const draws = times(CANDIDATES[given.spread], () => random.below(free.length));
    const [cell] = free.splice(draws.sort((a, b) => crowding[free[a]] - crowding[free[b]])[0], 1);
    const [column, row] = cells[cell];
    for (let r = Math.max(0, row - 3); r <= Math.min(height - 1, row + 3); r++) {
      for (let c = Math.max(0, column - 3); c <= Math.min(width - 1, column + 3); c++) {
        const squared = (c - column + ((r % 2) - (row % 2)) / 2) ** 2 + 0.75 * (r - row) ** 2;
        crowding[r * width + c] += 1 / (1 + squared * squared);
      }
    }
    return cell;
  });
  const rising = (list: number[]): number[][] => list.sort((a, b) => a - b).map((cell) => cells[cell]);
  return {
    problem: "radar",
    format: 1,
    width,
    height,
    reach,
    insignificant: rising(shuffled(free, random).slice(0, Math.round(given.insignificant * cells.length))),
    stations: rising(taken).map((at, s) => ({ name: `R${s + 1}`, at })),
  };
}
