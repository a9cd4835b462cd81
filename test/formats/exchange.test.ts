import { expect, test } from "vitest";
import { workspace } from "../support/cli";

const { write, walkbench } = workspace();

const LP = "max\n 1.5 n + b\nst\n room: 2 n + 3 b <= 7\nbin\n b\ngen\n n\nend\n";

test.each([["opb"], ["wcnf"], ["wcnf", "--headerless"], ["lp"]])(
  "an LP file goes to %s %s, and the answer comes back",
  (...to) => {
    const source = write("shop.lp", LP);
    const { stdout } = walkbench(["convert", source, "--to", ...to]);
    expect(/^p wcnf/m.test(stdout)).toBe(to.join() === "wcnf");
    const answer = walkbench(["solve", "--strict", write(`copy.${to[0]}`, stdout)]);
    expect(answer.status).toBe(30);
    expect(walkbench(["decode", source, "-"], answer.stdout).stdout).toBe("Status: satisfiable, cost 4.5\nv n=3 -b\n");
  },
);

test("convert encodes an instance, and decode reads SCIP's solution file", () => {
  const variables = [{ name: "x", for: { i: ["a", "b"] }, domain: ["red", "blue"] }];
  const source = write(
    "a.instance.json",
    JSON.stringify({ problem: "csp", variables, constraints: [{ type: "different", variables: ["x"] }] }),
  );
  expect(walkbench(["convert", source, "--to", "lp"]).stdout).toContain("\\ x2 = x[a]=blue");
  const answer = "solution status: optimal solution found\nobjective value: 0\nx2  1 \t(obj:0)\nx3  1 \t(obj:0)\n";
  const { solution } = JSON.parse(walkbench(["decode", source, "-", "--json"], answer).stdout);
  expect(solution).toEqual({ variables: { "x[a]": "blue", "x[b]": "red" } });
});
