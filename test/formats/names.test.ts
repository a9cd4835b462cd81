import { expect, test } from "vitest";
import { constraintText } from "../../server/src/formats/names";
import { inputOf } from "../support/recording";

const lone = (...names: string[]) =>
  inputOf(`${names.map((name) => `+1 ${name} >= 0 ;\n`).join("")}`, "a.opb").diagnostics.shown.filter(
    ({ code }) => code === "lone-name",
  );

test.each([
  [["ssl_1", "ssl_1", "ssl_3", "~ssl1"], "'ssl1' occurs once; did you mean 'ssl_1'?"],
  [["legacy", "legacy", "legcay"], "'legcay' occurs once; did you mean 'legacy'?"],
  [["Open", "Open", "open"], "'open' occurs once; did you mean 'Open'?"],
])("a slip among %j gets its nearest spelling", (names, message) => {
  expect(lone(...names).map((one) => [one.message, one.end - one.start])).toEqual([
    [message, names.at(-1).replace("~", "").length],
  ]);
});

test.each([
  [["app_1", "app_1", "app_2"]],
  [["a1", "a1", "b1"]],
  [["load_1", "load_1", "load_2", "load_2", "road_1", "road_2"]],
  [["north", "north", "south"]],
])("%j holds no slip", (names) => expect(lone(...names)).toEqual([]));

test("a constraint is told with its names and its section, but a file's title is no section", () => {
  const named = inputOf("c a title\nc 1 roof\np cnf 2 2\n1 -2 0\nc rules\n2 0\n");
  expect([0, 1].map((c) => constraintText(named, c))).toEqual(["1 -2 0 [roof or -2]", '2 0 [in "rules"]']);
  expect(constraintText(inputOf("p cnf 1 1\nc all of it\n1 0\n"), 0)).toBe("1 0");
});

test("names with indices make grids, and every variable is in the list", () => {
  const names = [
    ...["1c1", "1c2", "2c1", "2c2"].flatMap((cell) => [`r${cell}=a`, `r${cell}=b`]),
    "q[1,1]",
    "q[1,10]",
    "q[2,9]",
    "alone",
  ];
  const input = inputOf(`${names.map((name, i) => `c ${i + 1} ${name}\n`).join("")}p cnf 12 0\n`);
  const figures = input.figuresOf(Uint8Array.of(0, 1, 0, 0, 1, 1, 1, 0, 0, 0, 1, 0, 1));
  expect(
    figures.map(({ title, rows }) => [title, rows.length > 3 ? rows.at(-1) : rows.map((row) => row.join("|"))]),
  ).toEqual([
    ["r_c_=_", ["|1|2", "1|a|b", "2|a b|"]],
    ["q[_,_]", ["|1|9|10", "1|||●", "2|||"]],
    ["Variables", ["alone", "true"]],
  ]);
});
