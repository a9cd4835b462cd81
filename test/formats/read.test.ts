import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { readBytes } from "../../server/src/formats/read";
import { saveLines, saveText } from "../../server/src/formats/save";

const root = mkdtempSync(path.join(tmpdir(), "walkbench-"));
afterAll(() => rmSync(root, { recursive: true }));
const fresh = () => path.join(mkdtempSync(path.join(root, "case-")), "a.cnf");

async function read(content: Uint8Array): Promise<string> {
  const file = fresh();
  writeFileSync(file, content);
  return Buffer.from(await readBytes(file)).toString();
}

const TEXT = "c größe\np cnf 2 1\n1 -2 0\n";
/** TEXT through each compressor. */
const PACKED = {
  gzip: gzipSync(TEXT),
  xz: Buffer.from(
    "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAaYyBncsO2w59lCnAgY25mIDIgMQoxIC0yIDAKAADObCwEMyA9AQABMxv3GYheH7bzfQEAAAAABFla",
    "base64",
  ),
  bzip2: Buffer.from(
    "QlpoOTFBWSZTWRZYuZAAAAfZrAAQQAJwAAuBUAAAAIEACAAgACIj1Mj0jR6hTAATR30MseSbGQL9oQ9Jkvi7kinChICyxcyA",
    "base64",
  ),
  zstd: Buffer.from("KLUv/QRY2QAAYyBncsO2w59lCnAgY25mIDIgMQoxIC0yIDAKIo0FBA==", "base64"),
  lzma: Buffer.from("XQAAgAD//////////wAxiAjnZqDzkaUXNEuaPTheRn9uza/Rg96ZU4JZUyV+Tt//0wOAAA==", "base64"),
};

describe("reading", () => {
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["a Windows code page", Buffer.from(TEXT, "latin1")],
    ["compressed UTF-16", gzipSync(Buffer.from(`\ufeff${TEXT}`, "utf16le"))],
  ])("%s", async (_, content) => {
    expect(await read(content)).toBe(TEXT);
  });

  test.each(Object.entries(PACKED))(
    "%s is told by its first bytes, and a cut file is refused",
    async (name, packed) => {
      expect(await read(packed)).toBe(TEXT);
      for (const length of [8, packed.length >> 1, packed.length - 5]) {
        await expect(read(packed.subarray(0, length))).rejects.toThrow(
          `a.cnf: the ${name} data is cut short or damaged`,
        );
      }
    },
  );

  test.each(["gzip", "xz", "bzip2", "zstd"] as const)("joined %s streams are read whole", async (name) => {
    expect(await read(Buffer.concat([PACKED[name], PACKED[name]]))).toBe(TEXT + TEXT);
  });

  test.each([
    [
      "xz -C sha256",
      "/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQAaYyBncsO2w59lCnAgY25mIDIgMQoxIC0yIDAKAACwOqIl8qGVMF6n0Ea/W1fvQGiJYzMffpKtRYjbLqOd/QABSxsJ6m65GJtLmgEAAAAAClla",
    ],
    [
      "xz --lzma2=dict=200MiB --block-size=10",
      "/Td6WFoAAATm1rRGAgAhASAAAAAJiKV2AQAJYyBncsO2w59lCgAAAAwB2e3wMIA8AgAhASAAAAAJiKV2AQAJcCBjbmYgMiAxCgAAALR/HLRfYA1BAgAhASAAAAAJiKV2AQAGMSAtMiAwCgAAR5h2a1rcV8sAAyIKIgofBzYAjACxxGf7AgAAAAAEWVo=",
    ],
    [
      "xz -F lzma --lzma1=dict=4096,lc=0,lp=2",
      "bAAQAAD//////////wAxiAjnJltzIdo+1JGvmJPaslGDYdro+nDllA1qUkxxq///66ygAA==",
    ],
    ["zstd --long=31", "KLUv/QSo2QAAYyBncsO2w59lCnAgY25mIDIgMQoxIC0yIDAKIo0FBA=="],
  ])("%s", async (_, packed) => {
    expect(await read(Buffer.from(packed, "base64"))).toBe(TEXT);
  });

  test.each([
    [
      "xz",
      Buffer.from(
        "/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQAaYyBncsO2w59lCnAgY25mIDIgMQoxIC0yIDAKAACwOqIl8qGVMF6n0Ea/W1fvQGiJYzMffpKtRYjbLqOd/QABSxsJ6m65GJtLmgEAAAAAClla",
        "base64",
      ),
    ],
    ["zstd", PACKED.zstd],
  ])("a changed letter fails the check of %s", async (name, packed) => {
    const damaged = Buffer.from(packed);
    damaged[damaged.indexOf("1 -2")] = "2".charCodeAt(0);
    await expect(read(damaged)).rejects.toThrow(`the ${name} data is cut short or damaged`);
  });

  test("an xz filter is named", async () => {
    await expect(
      read(
        Buffer.from(
          "/Td6WFoAAATm1rRGAgEDAQAhARZ5IMTuAQAaY71HC1HzDdzGpWawQwv4uhLuEdkn7w0F7hDaAADObCwEMyA9AQABMxv3GYheH7bzfQEAAAAABFla",
          "base64",
        ),
      ),
    ).rejects.toThrow("packed with the delta filter");
  });

  test("a file that expands without end is refused early", async () => {
    const member = gzipSync(Buffer.alloc(30e6, "c\n"), { level: 9 });
    await expect(read(Buffer.concat(Array(1000).fill(member)))).rejects.toThrow(
      "limit of 1,000 times its compressed size",
    );
  });

  test("other faults name the file and the cause", async () => {
    await expect(readBytes(fresh())).rejects.toThrow("a.cnf: no such file or folder");
    await expect(readBytes(root)).rejects.toThrow("it is a folder");
    await expect(read(Buffer.from("PK\x03\x04"))).rejects.toThrow("zip archive");
  });
});

describe("saving", () => {
  test("a file is replaced only when asked, or when it is empty", async () => {
    const file = fresh();
    writeFileSync(file, "", { mode: 0o600 });
    await saveLines(file, ["a", "b"]);
    await expect(saveText(file, "c")).rejects.toThrow("already exists");
    expect(readFileSync(file, "utf8")).toBe("a\nb\n");
    await saveText(file, "c", { force: true });
    expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual(["c", 0o600]);
  });

  test("a failure half way leaves the old file and nothing else", async () => {
    const file = fresh();
    writeFileSync(file, "old");
    function* failing() {
      yield "x".repeat(100_000);
      throw new Error("half way");
    }
    await expect(saveLines(file, failing(), { force: true })).rejects.toThrow("half way");
    expect([readFileSync(file, "utf8"), readdirSync(path.dirname(file))]).toEqual(["old", ["a.cnf"]]);
  });

  test("a file that appears during the writing is kept", async () => {
    const file = fresh();
    function* racing() {
      writeFileSync(file, "theirs");
      yield "ours";
    }
    await expect(saveLines(file, racing())).rejects.toThrow("already exists");
    expect(readFileSync(file, "utf8")).toBe("theirs");
  });

  test("a link is written through, and a missing folder is named", async () => {
    const [file, link] = [fresh(), fresh()];
    writeFileSync(file, "old");
    symlinkSync(file, link);
    await saveText(link, "new", { force: true });
    expect(readFileSync(file, "utf8")).toBe("new");
    await expect(saveText(path.join(fresh(), "b"), "")).rejects.toThrow("no such file or folder");
  });
});
