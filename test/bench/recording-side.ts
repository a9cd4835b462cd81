// One side of a pair in the recording benchmark: a process that makes each run it is sent, and answers with its speed.
import { startRun } from "../../server/src/run/start";
import { inputOf, randomCnf, WORKER } from "../support/recording";

const variables = Number(process.argv[2]);
// Far beyond the threshold, so that no run ends early.
const input = inputOf(randomCnf(variables, 5 * variables));

process.on("message", async (request) => {
  const before = process.cpuUsage();
  const { result } = await startRun(input, request, () => undefined, WORKER).done;
  // Processor time takes in what the main thread does with the recording, and leaves out other programs.
  const { user, system } = process.cpuUsage(before);
  process.send(result.flips / (user + system));
});
