// The `walkbench` program: it starts the command line's bundle from its code cache.
import path from "node:path";
import { compile } from "../base/code-cache";

type Bundle = (load: (id: string) => unknown, own: NodeJS.Module, folder: string) => void;

const bundle = compile(path.join(__dirname, "cli.js")).runInThisContext() as Bundle;
bundle((id) => module.require(id), module, __dirname);
