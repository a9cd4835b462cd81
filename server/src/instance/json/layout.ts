const WIDTH = 120;

/** JSON for people: a value that fits stays on one line, and long lists of names or numbers wrap. */
export function* jsonLines(value: unknown, indent = "", prefix = "", suffix = ""): Generator<string> {
  const line = oneLine(value, WIDTH - indent.length - prefix.length - suffix.length);
  if (typeof value !== "object" || value === null || (line !== undefined && indent !== "")) {
    return yield `${indent}${prefix}${line ?? JSON.stringify(value)}${suffix}`;
  }
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const members = membersOf(value);
  yield `${indent}${prefix}${isList ? "[" : "{"}`;
  if (isList && value.every((item) => typeof item !== "object")) {
    let row = "";
    for (const [i, item] of value.entries()) {
      const word = JSON.stringify(item) + (i + 1 < value.length ? "," : "");
      if (row !== "" && row.length + word.length >= WIDTH) {
        yield row;
        row = "";
      }
      row += (row === "" ? inner : " ") + word;
    }
    yield row;
  } else {
    for (const [i, [key, item]] of members.entries())
      yield* jsonLines(item, inner, key, i + 1 < members.length ? "," : "");
  }
  yield `${indent}${isList ? "]" : "}"}${suffix}`;
}

function membersOf(value: object): [prefix: string, item: unknown][] {
  if (Array.isArray(value)) return value.map((item) => ["", item]);
  return Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [[`${JSON.stringify(key)}: `, item]],
  );
}

function oneLine(value: unknown, room: number): string | undefined {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value) && value.length > room) return undefined;
  let text = "";
  for (const [key, item] of membersOf(value)) {
    const part = oneLine(item, room - text.length);
    text += (text === "" ? "" : ", ") + key + part;
    if (part === undefined || text.length + 4 > room) return undefined;
  }
  return Array.isArray(value) ? `[${text}]` : text === "" ? "{}" : `{ ${text} }`;
}
