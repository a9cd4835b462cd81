// An encoding with a planted bug, debugged from start to end in the real workbench.
import { readFileSync } from "node:fs";
import { test } from "vitest";
import { useWindow } from "./harness";

const text = readFileSync("examples/queens-bug.cnf", "utf8");
const window = useWindow({ "queens.cnf": text }, { "walkbench.showCurvesOnRun": false });
const lines = text.split("\n");

/** The file without the clauses that join two squares only by going round the edge of the board. */
function mended() {
  const diagonalOf = (literal: string) => ((-literal - 1) % 6) - Math.floor((-literal - 1) / 6);
  const from = lines.findIndex((line) => line.startsWith("c falling"));
  const wraps = ([a, b]: string[]) => a.startsWith("-") && diagonalOf(a) !== diagonalOf(b);
  const kept = lines.filter((line, i) => i < from || !wraps(line.split(" ")));
  return kept.join("\n").replace(/(?<=p cnf 36 )\d+/, (count) => String(Number(count) - lines.length + kept.length));
}

test("two queens of a known solution are refused by one wrong clause, and without its kind there are four", async () => {
  await window.open("queens.cnf");
  await window.press(/Solve$/);
  await window.status("Unsatisfiable").waitFor();

  await window.goTo(lines.indexOf("13 14 15 16 17 18 0") + 1, 17);
  await window.command("Show or Focus Hover");
  await window.page.locator(".monaco-hover", { hasText: "q[3,6]" }).getByText("Pin true").click();
  await window.line("18≡T").waitFor();
  await window.command("Walkbench: Pin…");
  await window.page.locator(".quick-input-message", { hasText: "A variable" }).waitFor();
  await window.input.fill("q[4,1]");
  await window.page.keyboard.press("Enter");
  await window.line("19≡T").waitFor();
  await window.goTo(1);
  await window.line("No solution has that").waitFor();
  await window.press("Explain conflict");
  await window.command("Problems: Focus on Problems View");
  await window.problem(/-18 -19 0.*falling diagonal/).waitFor();
  await window.screenshot("pins");

  await window.tab("queens.cnf").click();
  await window.command("Select All");
  await window.page.keyboard.insertText(mended());
  await window.command("Walkbench: Unpin…");
  await window.row("All pins").click();
  await window.command("Walkbench: Solve");
  await window.status(/^\s*Satisfiable/).waitFor();
  for (const number of [2, 3, 4]) {
    await window.command("Walkbench: Next Solution");
    await window.status(`Solution ${number}`).waitFor();
  }
  await window.command("Walkbench: Next Solution");
  await window.message("4 solutions in all").waitFor();
});
