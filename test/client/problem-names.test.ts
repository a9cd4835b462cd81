// The extension names the formats apart from the server, in its code and in its manifest. They must agree.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BY_NAME, mayBeProblem } from "../../client/src/problem-names";
import { FORMATS } from "../../server/src/run/formats";

const { languages, menus } = JSON.parse(readFileSync("package.json", "utf8")).contributes;
/** Rare spellings, and endings that mostly mean something else. */
const LEFT_ALONE = ["jsp", "rlp", "fmps", "rew"];
const endings = FORMATS.filter((format) => format.id !== "instance" && !format.refusal)
  .flatMap((format) => format.extensions)
  .filter((ending) => !LEFT_ALONE.includes(ending));
const open = (path, languageId = "plaintext", text = "") => ({ languageId, uri: { path }, getText: () => text });

test.each(endings)("a .%s file starts the server, reaches it, and has the menus", (ending) => {
  const language = languages.find(({ extensions }) => extensions?.includes(`.${ending}`))?.id;
  expect(mayBeProblem(open(`/a.${ending}`, language))).toBe(true);
  expect(["dimacs", "opb"].includes(language) || BY_NAME.split(/[{,}]/).includes(`*.${ending}`)).toBe(true);
  const patterns = Object.values(menus)
    .flat()
    .flatMap(({ when = "" }) => /resourceFilename =~ \/(.*cnf.*?)\/i/.exec(when)?.[1] ?? []);
  expect(patterns).not.toEqual([]);
  for (const pattern of patterns) expect(`a.${ending}.gz`).toMatch(new RegExp(pattern));
});

test("other documents start no server", () => {
  const others = [open("/notes.txt"), open("/package.json", "json", "{}"), open("/my.cnf", "ini")];
  expect(others.filter(mayBeProblem)).toEqual([]);
  expect(mayBeProblem(open("/ward.json", "json", '{ "problem": "rostering" }'))).toBe(true);
});
