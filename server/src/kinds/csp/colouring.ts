// Graphs in the DIMACS `.col` format, as problems of colouring with the fewest colours.
import { times } from "../../base/lists";
import { grouped } from "../../base/numbers";
import { quoted } from "../../base/words";
import type { Span } from "../../formats/diagnostic";
import type { ForeignFile, ForeignInstance } from "../../instance/entry";
import { type Line, linesOf, wholeNumber } from "../../instance/finite/lines";

type Edge = readonly [number, number];

const MOST_VERTICES = 1_000_000;

/** Vertices count from 0. There are as many colours as colouring by falling degree needs, so there is a solution. */
export function colouringOf(vertices: number, edges: readonly Edge[]): object {
  const neighbours = times(vertices, (): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const colours = new Int32Array(vertices);
  for (const v of times(vertices, (v) => v).sort((a, b) => neighbours[b].length - neighbours[a].length)) {
    const taken = new Set(neighbours[v].map((other) => colours[other]));
    while (taken.has(++colours[v]));
  }
  const domain = { min: 1, max: colours.reduce((most, colour) => Math.max(most, colour), 1) };
  return {
    problem: "csp",
    format: 1,
    minimise: "values",
    variables: times(vertices, (v) => ({ name: `v${v + 1}`, domain })),
    constraints: edges.map(([a, b]) => ({ type: "alldifferent", variables: [`v${a + 1}`, `v${b + 1}`] })),
  };
}

export function read({ bytes, report }: ForeignFile): ForeignInstance {
  const edges = new Map<number, { edge: Edge; span: Span }>();
  let header: Line | undefined;
  let [vertices, listed] = [NaN, 0];
  for (const line of linesOf(bytes)) {
    const [letter, ...words] = line.words;
    const fail = (code: string, message: string): void => report("error", code, line, message);
    if (/^[cC#%]/.test(letter)) continue;
    if (/^p$/i.test(letter)) {
      if (header) fail("bad-header", "the file has a second header");
      else vertices = readHeader((header = line), fail);
    } else if (/^n$/i.test(letter)) {
      report("warning", "vertex-weight", line, "the weight of a vertex has no part in colouring, and is ignored");
    } else if (!/^e$/i.test(letter)) {
      fail("bad-line", `a line starts with c, p or e, not ${quoted(letter)}`);
    } else if (!header) {
      fail("missing-header", 'the header "p edge VERTICES EDGES" must come before the first edge');
      break;
    } else if (vertices >= 0) {
      const edge = readEdge(words, vertices, fail);
      listed++;
      if (edge && edge[0] === edge[1]) report("warning", "loop", line, "an edge from a vertex to itself is ignored");
      else if (edge) edges.set(edge[0] * vertices + edge[1], { edge, span: { start: line.start, end: line.end } });
    }
  }
  const declared = wholeNumber(header?.words[3]);
  if (!header) report("error", "missing-header", { start: 0, end: 0 }, 'there is no header "p edge VERTICES EDGES"');
  // Published files count an edge once or twice, whichever way they list it.
  else if (declared >= 0 && vertices >= 0 && ![listed, 2 * listed, edges.size].includes(declared)) {
    const doubt = listed < declared ? "; the file may be cut short" : "";
    report("warning", "edge-count", header, `the header declares ${declared} edges, but there are ${listed}${doubt}`);
  }
  const found = [...edges.values()];
  return {
    json: colouringOf(
      vertices || 0,
      found.map(({ edge }) => edge),
    ),
    spanOf: ([field, index]) => (field === "constraints" ? found[Number(index)]?.span : header),
  };
}

type Fail = (code: string, message: string) => void;

function readHeader({ words }: Line, fail: Fail): number {
  const vertices = wholeNumber(words[2]);
  if (!/^(edges?|col)$/i.test(words[1] ?? "") || words.length !== 4 || Number.isNaN(vertices + wholeNumber(words[3]))) {
    fail("bad-header", 'the header must be "p edge VERTICES EDGES"');
  } else if (vertices > MOST_VERTICES) {
    fail("too-large", `a graph may have at most ${grouped(MOST_VERTICES)} vertices`);
  } else {
    return vertices;
  }
  return NaN;
}

function readEdge(words: readonly string[], vertices: number, fail: Fail): Edge | undefined {
  const [a, b] = words.map(wholeNumber).sort((x, y) => x - y);
  if (words.length !== 2 || Number.isNaN(a + b)) fail("bad-edge", 'an edge must be "e VERTEX VERTEX"');
  else if (a < 1 || b > vertices) fail("bad-edge", `vertex ${a < 1 ? a : b} is not from 1 to ${vertices}`);
  else return [a - 1, b - 1];
  return undefined;
}
