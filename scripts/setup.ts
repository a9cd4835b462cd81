// Installs what the tests need besides npm packages. With everything in place it does nothing.
import { findProgram } from "../server/src/run/program";
import { findChromium, installPackages } from "./tools";
import { installWorkbench } from "./workbench";

/** Programs that some tests use, each with its Debian package. Without one, those tests are skipped. */
const OPTIONAL = { nvim: "neovim", cadical: "cadical", clasp: "clasp" };

const missing = Object.entries(OPTIONAL).flatMap(([program, name]) => (findProgram(program) ? [] : [name]));
installPackages(findChromium() ? missing : ["chromium", ...missing]);
installWorkbench();
