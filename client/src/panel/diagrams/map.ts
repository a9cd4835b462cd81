// A map, scaled to the sheet. Each label takes the first free place at its point, and is left out if there is none.
import type { AreaMap, Point, Shape } from "../../../../server/src/protocol/figures";
import type { Box, Sheet } from "./sheet";

/** The size of a unit in ems: below which labels would hide the map, at which it stops growing, and when enlarged. */
const [LEAST_UNIT, MOST_UNIT, ENLARGED_UNIT] = [1.6, 4, 4.5];

/** Where a label may stand beside its point, as directions. */
const SIDES: readonly Point[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

export function layMap(sheet: Sheet, map: AreaMap, enlarged: boolean): void {
  const { em, line, bottom: top } = sheet;
  const unit = enlarged ? ENLARGED_UNIT * em : Math.min((sheet.width - 2) / map.width, MOST_UNIT * em);
  const place = ([x, y]: Point): Point => [1 + unit * x, top + 1 + unit * y];
  for (const shape of map.shapes) sheet.shapes.push(scaled(shape, place, unit));
  sheet.bottom += Math.ceil(unit * map.height) + 2;
  sheet.width = Math.max(sheet.width, Math.ceil(unit * map.width + 1.5));
  if (unit < LEAST_UNIT * em) return void (sheet.crowded = map.labels.length > 0);

  const clearance = 0.12 * unit;
  const taken = new Occupancy(4 * em);
  for (const { at, beside } of map.labels) if (beside) taken.add(around(place(at), 1.5 * clearance, 1.5 * clearance));
  for (const { at, text, beside, tooltip } of map.labels) {
    const [[x, y], lines] = [place(at), sheet.wrap(text, 8 * em)];
    const width = sheet.widest(lines) + 2;
    const centres = (beside ? SIDES : [[0, 0]]).map(([across, down]): Point => {
      return [x + across * (width / 2 + clearance), y + down * (line / 2 + clearance)];
    });
    const centre = centres.find((point) => {
      const box = around(point, width, line);
      const inside = box.x >= 0 && box.x + width <= sheet.width && box.y >= top && box.y + line <= sheet.bottom;
      return inside && taken.isFree(box);
    });
    if (!centre) sheet.crowded = true;
    else {
      taken.add(around(centre, width, line));
      sheet.text(lines, centre, { anchor: "middle", tooltip });
    }
  }
}

function around([x, y]: Point, width: number, height: number): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

function scaled(shape: Shape, place: (point: Point) => Point, unit: number): Shape {
  if ("points" in shape) return { ...shape, points: shape.points.map(place) };
  const at = place(shape.at);
  if (shape.type === "box") return { ...shape, at, width: unit * shape.width, height: unit * shape.height };
  return shape.type === "circle" ? { ...shape, at, radius: unit * shape.radius } : { ...shape, at };
}

/** Boxes, filed under the squares that they touch. */
class Occupancy {
  private readonly squares = new Map<string, Box[]>();

  constructor(private readonly side: number) {}

  add(box: Box): void {
    for (const square of this.squaresOf(box)) if (!this.squares.get(square)?.push(box)) this.squares.set(square, [box]);
  }

  isFree(box: Box): boolean {
    const meets = ({ x, y, width, height }: Box): boolean =>
      x < box.x + box.width && box.x < x + width && y < box.y + box.height && box.y < y + height;
    return [...this.squaresOf(box)].every((square) => !this.squares.get(square)?.some(meets));
  }

  private *squaresOf({ x, y, width, height }: Box): Generator<string> {
    const { side } = this;
    for (let i = Math.floor(x / side); i * side <= x + width; i++)
      for (let j = Math.floor(y / side); j * side <= y + height; j++) yield `${i} ${j}`;
  }
}
