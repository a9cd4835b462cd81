import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { nearest } from "../../server/src/base/spelling";
import { jsonLines } from "../../server/src/instance/json/layout";
import { jsonSchemaOf } from "../../server/src/instance/json/shape";
import { KINDS } from "../../server/src/kinds";
import { generateInstance } from "../../server/src/run/generate";
import { openInput } from "../../server/src/run/inputs";
import { readForeign, readInstance } from "../../server/src/run/read-instance";
import { findingsIn, instanceOf } from "../support/instances";

const withTask = (task: string, resources = '"Ada", "Bo"') =>
  `{ "problem": "allocation", "resources": [${resources}], "tasks": [${task}] }`;
const task = (fields: string) => withTask(`{ "name": "T", ${fields} }`);

test.each([
  ["", "error json-syntax «»: the file is empty"],
  [
    '{ "problem": "allocation", "tasks": [',
    "error json-syntax «[»: the file ends before its brackets close; was it cut short?",
  ],
  ['{ "é": [1, 2,] }', "error json-syntax «,»: JSON allows no comma before ]"],
  ['{ "é": 1 "b": 2 }', 'error json-syntax «"b"»: expected a comma before this'],
  ["{ 'a': 1 }", `error json-syntax «'a'»: JSON needs straight double quotes (") around text`],
  ["{ // note\n}", 'error json-syntax «// note»: JSON has no comments; notes can go in the "description" field'],
  ['{ "a": NaN }', 'error json-syntax «NaN»: "NaN" is not JSON; text needs double quotes'],
  ["[".repeat(1e6), "error too-deep «[»: lists and objects are nested more than 64 deep"],
  ["[1]", 'error missing-field «[1]»: an instance is an object with a "problem" field'],
  ['{ "problem": "alocation" }', 'error unknown-problem «"alocation"»: unknown problem "alocation"'],
  ['{ "problem": "new", "format": 2 }', "error later-format «2»: this file is in format 2, from a later Walkbench"],
  ['{ "problem": "allocation", "tasks": [] }', 'the field "resources" is missing'],
  [task('"name": "U", "requirements": []'), 'error duplicate-field «"name"»: "name" is given twice in this object'],
  [task('"__proto__": {}, "requirements": []'), 'error reserved-field «"__proto__"»'],
  [
    task('"requirments": []'),
    'error unknown-field «"requirments"»: unknown field "requirments"; did you mean "requirements"?',
  ],
  [task('"requirements": [], "value": 9007199254740993'), "error number-too-large «9007199254740993»"],
  [task('"requirements": [], "value": 1e999'), "error number-too-large «1e999»"],
  [task('"requirements": [], "value": 2.5'), 'error bad-value «2.5»: "value" must be a whole number, not 2.5'],
  [task('"requirements": [], "value": -1'), 'error bad-value «-1»: "value" must be at least 0, not -1'],
  [task('"requirements": ["Ada"]'), 'error bad-value «"Ada"»: this entry of "requirements" must be a list, not "Ada"'],
  [task('"requirements": [["ada "]]'), 'error unknown-name «"ada "»: unknown resource "ada "; did you mean "Ada"?'],
  [task('"requirements": [["constructor"]]'), 'error unknown-name «"constructor"»: unknown resource "constructor"'],
  [task('"requirements": [["Bo", "Bo"]]'), 'warning repeated-name «"Bo"»: "Bo" is listed twice; it counts once'],
  [
    task('"requirements": [["Bo"], []]'),
    'warning never-filled «"T"»: task "T" can never be filled: no resource qualifies for requirement 2',
  ],
  [task('"requirements": [["Bo"], ["Ada"], ["Bo"]]'), 'requirements 1, 3 need 2 resources, and only "Bo" qualifies'],
  [withTask("", '"Bo", "B\\u006f"'), 'error duplicate-name «"B\\u006f"»: duplicate resource "Bo"'],
  [
    withTask([1, 2].map((t) => `{ "name": "T${t}", "requirements": [], "value": ${2 ** 52} }`).join()),
    "the values add up to more than",
  ],
])("fault %#", async (text, finding) => {
  expect(findingsIn(await instanceOf(text))).toEqual([expect.stringContaining(finding)]);
});

test.each([
  task('"requirements": [["Ad"]]'),
  task('"requirments": [["Ada"]]'),
  task('"requirements": [["Ada",]]'),
  task('"requirements": [["Ada" "Bo"]]'),
  withTask("", '"É", "É", "É-2"'),
])("the fix mends %s", async (text) => {
  const { bytes, diagnostics } = await instanceOf(text);
  const [{ start, end, text: replacement }] = diagnostics.shown[0].fixes[0].edits;
  const mended = Buffer.concat([bytes.subarray(0, start), Buffer.from(replacement), bytes.subarray(end)]);
  expect(findingsIn(await instanceOf(mended.toString()))).toEqual([]);
});

test("an old code page is named, not misread", async () => {
  const input = await readInstance(Buffer.from(withTask("", '"José"'), "latin1"), { name: "a.json" });
  expect(input.diagnostics.shown).toMatchObject([{ code: "bad-encoding", start: withTask("", '"José"').indexOf("é") }]);
});

test("nesting that closes with the wrong brackets is an error, not a crash", async () => {
  expect((await instanceOf("[}".repeat(200_000))).diagnostics.counts.error).toBe(1);
});

test("a flood of errors is counted, and only some are worded", async () => {
  const requirements = [Array.from({ length: 5000 }, (_, i) => `X${i}`)];
  const { diagnostics } = await instanceOf({
    problem: "allocation",
    resources: [],
    tasks: [{ name: "T", requirements }],
  });
  expect(diagnostics.counts.error).toBe(5000);
  expect(diagnostics.shown.length).toBeLessThanOrEqual(500);
});

test("awkward names stay text, there and back", async () => {
  const names = ["__proto__", "<img onerror=x>", "a\nb\u001b[2J"];
  const tasks = names.map((name) => ({ name, requirements: [[name]] }));
  const input = await instanceOf({ problem: "allocation", resources: names, tasks });
  const values = Int32Array.of(1, 2, 3);
  const solution = JSON.parse(JSON.stringify(input.solutionToJson(values)));
  expect(Object.entries(solution.tasks)).toEqual(names.map((name) => [name, [name]]));
  expect(input.solutionFromJson(solution)).toEqual(values);
  expect([...input.solutionLines(values)].join("")).not.toMatch(/\p{Cc}/u);
});

test("a foreign file passes the same checks, at its own places and without fixes", async () => {
  const read = ({ bytes }) => ({
    json: { problem: "allocation", resources: ["A1"], tasks: [{ name: "T", requirements: [[`${bytes}`.slice(2)]] }] },
    spanOf: () => ({ start: 2, end: 4 }),
  });
  const input = await readForeign({ recognises: () => true, load: async () => ({ read }) }, Buffer.from("T A2"), {
    name: "t.txt",
  });
  expect(findingsIn(input)).toEqual(['error unknown-name «A2»: unknown resource "A2"; did you mean "A1"?']);
  expect(input.diagnostics.shown[0].fixes).toBeUndefined();
});

test("the nearest spelling is near", () => {
  expect(["Hwak 2", "heron", "Zeppelin"].map((word) => nearest(word, ["Hawk 1", "Hawk 2", "Heron"]))).toEqual([
    "Hawk 2",
    "Heron",
    undefined,
  ]);
});

describe.each(KINDS)("$id", ({ id, load }) => {
  test("generates the same valid file for the same seed", async () => {
    const [json, again] = [await generateInstance(id, {}, 5), await generateInstance(id, {}, 5)];
    const text = [...jsonLines(json)].join("\n");
    expect(JSON.stringify(JSON.parse(text))).toBe(JSON.stringify(again));
    const input = await instanceOf(text);
    expect([input.format, input.diagnostics.counts.error]).toEqual([id, 0]);
    expect(input.statistics().json.variables).toBeGreaterThan(0);
  });

  test("documents every field at the top", async () => {
    const { properties } = jsonSchemaOf((await load()).kind.schema) as { properties: object };
    expect(Object.entries(properties).filter(([, field]) => !field.description)).toEqual([]);
  });
});

test.each(readdirSync("examples").filter((name) => name.endsWith(".instance.json")))(
  "%s has no errors",
  async (name) => {
    expect((await openInput(`examples/${name}`)).diagnostics.counts.error).toBe(0);
  },
);
