// npm run package -- [FILE] [--repository URL]
import { parseArgs } from "node:util";
import { packVsix } from "./vsix";

const { positionals, values } = parseArgs({ options: { repository: { type: "string" } }, allowPositionals: true });
void packVsix(positionals[0], values.repository);
