import { Random } from "../../server/src/base/random";

const PIECES = [
  "0",
  "1",
  "-1",
  "7",
  "1e30",
  "1e-400",
  "99999999999",
  "0.5",
  "-",
  "+",
  ":",
  "=",
  "<=",
  "inf",
  "\n",
  " ",
  "é",
  "#",
];

/** The text with up to three words dropped, doubled or replaced, or with its end cut off. */
export function mutate(text: string, seed: number): string {
  const random = new Random(seed);
  const words = text.split(/(\s+)/);
  for (let edits = 1 + random.below(3); edits > 0 && words.length > 0; edits--) {
    const at = random.below(words.length);
    const kind = random.below(10);
    if (kind === 0) words.length = at;
    else if (kind < 3) words.splice(at, 1);
    else if (kind < 6) words[at] = words[random.below(words.length)];
    else words.splice(at, random.below(2), PIECES[random.below(PIECES.length)]);
  }
  return words.join("");
}
