// `npm run bench [-- SUITE...]`. Each suite prints its targets with the figures that it measures.
import { cpus } from "node:os";

const SUITES = {
  parsing: () => import("./parsing"),
  flips: () => import("./flips"),
  resources: () => import("./resources"),
  easy: () => import("./easy"),
  cnf: () => import("./cnf"),
  wcnf: async () => ({ run: (await import("./optimisation")).wcnf }),
  opb: async () => ({ run: (await import("./optimisation")).opb }),
  "hard-cnf": async () => ({ run: (await import("./hard")).cnf }),
  threads: async () => ({ run: (await import("./hard")).threads }),
  proofs: async () => ({ run: (await import("./hard")).proofs }),
  "hard-wcnf": async () => ({ run: async () => (await import("./hard")).optimisation("wcnf") }),
  "hard-opb": async () => ({ run: async () => (await import("./hard")).optimisation("opb") }),
  questions: () => import("./questions"),
  thornton: () => import("./thornton"),
  "thornton-plans": () => import("./thornton-plans"),
  allocation: () => import("./allocation"),
  domains: () => import("./domains"),
  plans: () => import("./plans"),
  explain: () => import("./explain"),
  relaxation: () => import("./relaxation"),
  shops: () => import("./shops"),
  programs: async () => ({ run: (await import("./formats")).programs }),
  encodings: async () => ({ run: (await import("./formats")).encodings }),
  curves: () => import("./curves"),
  experiments: () => import("./experiments"),
  editor: () => import("./editor"),
};

async function main(names: string[]) {
  const unknown = names.find((name) => !(name in SUITES));
  if (unknown) throw new Error(`There is no suite "${unknown}"; there are ${Object.keys(SUITES).join(", ")}`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    console.log(`\n== ${name}`);
    await (await SUITES[name]()).run();
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
