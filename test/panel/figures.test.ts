import fc from "fast-check";
import { expect, test } from "vitest";
import { csvOf } from "../../server/src/base/csv";
import { cropped } from "../../server/src/base/figures/plots";
import { printed } from "../../server/src/base/figures/print";
import { scaleOf } from "../../server/src/base/figures/scale";
import { svgText } from "../../server/src/base/figures/svg";

const labels = (axis, data: number[], room = 6) =>
  scaleOf({ label: "", ...axis }, data, room)
    .ticks.map(({ label }) => label)
    .join(" ");

test("ticks are round numbers", () => {
  expect(labels({}, [0.1, 0.58])).toBe("0.1 0.2 0.3 0.4 0.5 0.6");
  expect(labels({ integer: true }, [-1, 1])).toBe("−1 0 1");
  expect(labels({}, [0, 2.6e6])).toBe("0 500k 1M 1.5M 2M 2.5M 3M");
  expect(labels({ integer: true }, [1_234_501, 1_234_503])).toBe("1,234,501 1,234,502 1,234,503");
  expect(labels({ log: true }, [0.003, 40])).toBe("0.001 0.01 0.1 1 10 100");
  expect(labels({ log: true }, [0, 17])).toBe("0 1 2 5 10 20");
  expect(labels({ log: true }, [930, 1010])).toBe("920 940 960 980 1,000 1,020");
});

test("any data fits its axis, which has a few distinct labels", () => {
  const value = fc
    .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -6, max: 25 }))
    .map(([digits, power]) => digits * 10 ** power);
  const property = fc.property(
    fc.array(value, { maxLength: 3 }),
    fc.boolean(),
    fc.integer({ min: 3, max: 12 }),
    (data, log, room) => {
      const { min, max, place, ticks } = scaleOf({ label: "", log }, data, room);
      const slack = 1e-9 * (max - min);
      expect(max).toBeGreaterThan(min);
      expect(data.filter((one) => !(place(one) >= min - slack && place(one) <= max + slack))).toEqual([]);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toBeLessThanOrEqual(room + 3);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

const steps = { label: "a", colour: 0, shape: "step", x: [0, 4, 10], y: [10, 5, 0] } as const;
const plot = { x: { label: "Time" }, y: { label: "Cost" }, series: [steps] };

test("a zoom keeps the steps that cross its edges", () => {
  expect(cropped(plot, 2, 6).series[0]).toMatchObject({ x: [2, 4, 6], y: [10, 5, 5] });
});

test("in print, a step turns level with its ticks", () => {
  const { shapes } = printed(plot);
  const tick = (text: string, anchor: string) =>
    shapes.find((shape) => shape.text === text && shape.anchor === anchor).at;
  const { points } = shapes.find(({ stroke }) => stroke === 0);
  expect(points).toHaveLength(5);
  expect(points[1]).toEqual([tick("4", "middle")[0], tick("10", "end")[1]]);
});

test("CSV keeps text as text, and numbers as numbers", () => {
  const row = ["=1+1", " @SUM(A1)", "-1 2 0", "+3 x1 >= 1 ;", 'a "b",\nc', -5, "-9007199254740993", null, Infinity];
  expect(csvOf([row])).toBe(`'=1+1,' @SUM(A1),'-1 2 0,"'+3 x1 >= 1 ;","a ""b"",\nc",-5,-9007199254740993,,\r\n`);
  expect(csvOf([["μ"]])).toBe("\ufeffμ\r\n");
});

test("in print, no two of a dozen series look alike in grey", () => {
  const series = Array.from({ length: 12 }, (_, colour) => ({ ...steps, colour }));
  const { shapes } = printed({ ...plot, series });
  const looks = series.map(({ colour }) => {
    const [line, marker] = shapes.filter(({ stroke, fill }) => stroke === colour || fill === colour);
    const outline = marker.points?.map(([x, y]) => [x - marker.points[0][0], y - marker.points[0][1]].map(Math.round));
    return { dash: String(line.dash), marker: `${outline} ${marker.fill === "paper"}` };
  });
  expect(new Set(looks.map(({ dash, marker }) => dash + marker)).size).toBe(12);
  expect(new Set(looks.slice(0, 6).map(({ dash }) => dash)).size).toBe(6);
  expect(new Set(looks.slice(0, 10).map(({ marker }) => marker)).size).toBe(10);
});

test("an SVG file keeps text as text", () => {
  const text = svgText(printed({ ...plot, x: { label: '</text><a b="\0&' } }), '"><');
  expect(text).toContain(">&#60;/text&#62;&#60;a b=&#34;\ufffd&#38;</text>");
  expect(text).toMatch(/^<svg xmlns="[^<>]* aria-label="&#34;&#62;&#60;">/);
});
