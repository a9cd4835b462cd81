// A conflict and its relaxation, from the packaged extension in a real workbench.
import { expect, test } from "vitest";
import { useWindow } from "./harness";

const plan = `* #variable= 4 #constraint= 4
* Two of the three sites must open
+1 x1 +1 x2 +1 x3 >= 2 ;
+1 x4 +1 x1 >= 1 ;
* The budget
-50 x1 -30 x2 -40 x3 >= -60 ;
+1 x4 +1 x3 >= 1 ;
`;
const window = useWindow({ "plan.opb": plan }, { "walkbench.showCurvesOnRun": false });

test("an unsatisfiable file is explained, relaxed and solved", async () => {
  await window.open("plan.opb");
  await window.press(/Solve$/);
  await window.lens("Explain conflict").waitFor();
  await window.press("Explain conflict");
  await window.message("These 2 constraints cannot both hold").waitFor();
  await expect.poll(() => window.page.locator(".squiggly-warning").count()).toBe(2);
  await window.press("Suggest relaxations");
  await window.row("Line 3: lower the bound from 2 to 1").waitFor();
  await window.screenshot("relaxations");
  await window.row("Line 6: lower the bound from -60 to -70").click();
  await window.line(/>=\s-70/).waitFor();
  await window.press(/Solve$/);
  await window.line(/Satisfiable/).waitFor();
});
