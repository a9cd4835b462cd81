// Which documents may be problems. The server has the last word on whether one is ours.

/** Formats that the server sees in any language, since they have none here or other extensions claim their endings. */
const ENDINGS = ["lp", "mps", "fjs", "jss", "wcsp", "ctt"];
export const BY_NAME = `**/{ctr.txt,${ENDINGS.map((ending) => `*.${ending}`).join()}}`;
export const COMPRESSED = /\.(gz|xz|bz2|lzma|zst)$/i;
const PLAIN = new RegExp(`\\.(cnf|dimacs|wcnf|opb|wbo|col|${ENDINGS.join("|")}|instance\\.json)$`, "i");

export function isProblemName(path: string): boolean {
  return PLAIN.test(path.replace(COMPRESSED, "")) || /\/ctr\.txt$/i.test(path);
}

/** Whether to start the server for a document. */
export function mayBeProblem(document: { languageId: string; uri: { path: string }; getText(): string }): boolean {
  if (document.languageId === "plaintext") return isProblemName(document.uri.path);
  if (document.languageId !== "json") return ["dimacs", "opb", "lp", "mps"].includes(document.languageId);
  return isProblemName(document.uri.path) || /"problem"\s*:/.test(document.getText());
}
