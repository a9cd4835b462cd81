// The manual against the product: its links, its commands, and its examples followed to the letter.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { contributes } from "../package.json";
import { pageFrom } from "../scripts/vsix";
import { workspace } from "./support/cli";
import { installAndSolve } from "./support/install";

const read = (file: string) => readFileSync(file, "utf8");
const DOCS = readdirSync("docs", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", "CHANGELOG.md", ...DOCS.map((name) => path.join("docs", name))];
const proseOf = (file: string) => read(file).replace(/```.*?```/gs, "");
const blocksOf = (file: string) => [...read(file).matchAll(/```(sh|console)\n(.*?)```/gs)];

function anchorsOf(file: string) {
  const headings = proseOf(file).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

test("every link leads somewhere, and the contents lead to every page", () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, name, anchor]) => {
        const file = name ? path.join(path.dirname(page), name) : page;
        return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
  expect(DOCS.filter((name) => !read("docs/README.md").includes(`(${name})`))).toEqual(["README.md"]);
});

test("every command and setting of the extension is described", () => {
  const manual = PAGES.map(read).join();
  const ids = [
    ...contributes.commands.map(({ command }) => command),
    ...Object.keys(contributes.configuration.properties),
  ];
  expect(ids.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test("the extension's page links only to a repository that it was given", () => {
  const readme = "See [this](docs/cli.md#output).\n\n![A picture](media/a.png)\n\n[Node](https://nodejs.org)";
  expect(pageFrom(readme)).toBe("See this.\n\n[Node](https://nodejs.org)");
  const page = pageFrom(readme, "https://example.org/w.git");
  expect(page).toContain("[this](https://example.org/w/blob/HEAD/docs/cli.md#output)");
  expect(page).toContain("![A picture](https://example.org/w/raw/HEAD/media/a.png)");
});

test("the extension's page does not ask its reader to build it", () => {
  expect(read("README.md")).toContain("npm run package");
  expect(pageFrom(read("README.md"))).not.toContain("npm ");
});

test("the walkthrough's pages and pictures are there", () => {
  const files = contributes.walkthroughs[0].steps.map(({ media }) => media.markdown ?? media.image);
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
});

describe("the command line", () => {
  const { walkbench, write } = workspace();

  test("has every command and flag that an example uses", () => {
    const blocks = PAGES.flatMap(blocksOf).map(([, , text]) => text);
    const used = new Map<string, string[]>();
    for (const [, command, rest] of blocks.join("").matchAll(/\bwalkbench (\w+)([^#|\n]*)/g))
      used.set(command, [...(used.get(command) ?? []), ...(rest.match(/--[a-z-]+/g) ?? [])]);
    expect(used.size).toBeGreaterThan(8);
    for (const [command, flags] of used) {
      const help = walkbench([command, "--help"]).stdout;
      expect(help).toContain(`walkbench ${command}`);
      expect(help.match(/--[a-z-]+/g), command).toEqual(expect.arrayContaining(flags));
    }
  });

  test("has no command that its page leaves out", () => {
    const commands = walkbench(["--help"]).stdout.match(/(?<=^ {2})(?!walkbench|help)[a-z]+/gm);
    expect(commands).toContain("solve");
    expect(commands.filter((name) => !new RegExp(`^\\|[^|]*\`${name}\\b`, "m").test(read("docs/cli.md")))).toEqual([]);
  });

  test("finds no fault in the instances and experiments that are shown", () => {
    const blocks = PAGES.flatMap((page) => read(page).match(/(?<=```json\n).*?(?=```)/gs) ?? []);
    const files = blocks.flatMap((text, i) => {
      const { problem, instances } = JSON.parse(text);
      return problem || instances ? write(`${i}.${problem ? "instance" : "experiment"}.json`, text) : [];
    });
    expect(files.length).toBeGreaterThan(2);
    expect(walkbench(["check", ...files])).toMatchObject({ status: 0, stdout: "" });
  });

  test.each([
    ["generate rosterin", "rostering"],
    ["solve - --solver walkast", "walksat"],
    ["solve - --solver walksat --set nois=1", "noise"],
  ])("guesses what `%s` means", (command, guess) => {
    const stderr = expect.stringContaining(`did you mean "${guess}"?`);
    expect(walkbench(command.split(" "), "p cnf 1 1\n1 0\n")).toMatchObject({ status: 2, stderr });
  });

  test("lists the recommended solvers first", () => {
    const names = walkbench(["solvers"]).stdout.match(/^(# .*|\S+)/gm);
    expect(names.slice(0, 4)).toEqual(["# Recommended", "auto", "cdcl", "highs"]);
  });
});

/** Their examples take minutes, or are about a file of the reader's. */
const NOT_RUN = ["papers", "conflicts"].map((name) => path.join("docs", `${name}.md`));
const RUN = PAGES.filter((page) => page.startsWith("docs") && blocksOf(page).length > 0 && !NOT_RUN.includes(page));

describe.for(RUN)("%s", (page) => {
  const { folder } = workspace();

  function run(script: string) {
    // `solve` exits 10, 20 or 30 with an answer.
    const program = 'set -e; walkbench() { "$NODE" "$CLI" "$@" || case $? in 10|20|30) ;; *) return 1;; esac; }';
    const env = { ...process.env, NODE: process.execPath, CLI: path.resolve("dist/walkbench.js") };
    return spawnSync("sh", ["-c", `${program}\n${script}`], { cwd: folder, env, encoding: "utf8" });
  }

  test.skipIf(process.platform === "win32")("works as written", { timeout: 60_000 }, () => {
    cpSync("examples", path.join(folder, "examples"), { recursive: true });
    for (const [, language, text] of blocksOf(page)) {
      const [command, ...printed] = text.split("\n");
      if (language === "console") expect(run(command.slice(2)).stdout).toBe(printed.join("\n"));
      else expect(run(text), text).toMatchObject({ status: 0 });
    }
  });
});

test.skipIf(!existsSync(".git"))("the command line installs from a git URL", { timeout: 400_000 }, () => {
  const url = `git+${pathToFileURL(process.cwd())}`;
  expect(installAndSolve(url)).toMatchObject({ status: 10, stdout: expect.stringContaining("v -1 2 0") });
});
