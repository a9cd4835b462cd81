/** The folders of server/src. Each may import `protocol` and the folders before it. */
const LAYERS = [
  ...["protocol", "base", "model", "formats", "formula", "portfolio", "local", "exact", "query"],
  ...["instance", "kinds", "analysis", "run", "experiment", "lsp", "cli"],
];

const rule = (name, from, to) => ({ name, severity: "error", from, to });
const within = (folders) => `^server/src/(${folders.join("|")})/`;

export default {
  forbidden: [
    ...LAYERS.map((layer, i) =>
      rule(
        `layer-${layer}`,
        { path: within([layer]) },
        { path: "^(server|client)/", pathNot: within(LAYERS.slice(0, i + 1)) },
      ),
    ),
    rule("every-folder-is-a-layer", { path: "^server/src/", pathNot: within(LAYERS) }, {}),
    rule(
      "kinds-stand-apart",
      { path: "^server/src/kinds/([^/]+)/" },
      { path: "^server/src/kinds/", pathNot: "^server/src/kinds/$1/" },
    ),
    rule("client-knows-no-core", { path: "^client/" }, { path: "^server/", pathNot: within(["protocol", "base"]) }),
    rule("vscode-only-in-client", { path: "^(server/|client/src/panel/)" }, { path: "^vscode$|@types/vscode/" }),
    rule("lsp-types-only-in-lsp", { path: "^server/src/(?!lsp/)" }, { path: "vscode-(language|json)" }),
    rule(
      "search-shares-no-code-with-checker",
      { path: within(["formula", "portfolio", "local", "exact"]) },
      { path: "model/check" },
    ),
    rule("no-cycles", {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
