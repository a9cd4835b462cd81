// The entry point of an experiment's workers, and of its tasks on a cluster.
import { isMainThread } from "node:worker_threads";
import { serve } from "../run/host";
import { performAll } from "./perform";
import { runTask } from "./slurm/task";

const submission = process.argv[2];
if (isMainThread && submission !== undefined) {
  void runTask(submission, process.env);
} else {
  // Slurm signals every process of a job. A worker that died of it would be taken for a crash.
  if (isMainThread) process.on("SIGTERM", () => undefined);
  serve(performAll);
}
