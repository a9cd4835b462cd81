// The entry point of an experiment's threads, and of its tasks on a cluster.
import { isMainThread } from "node:worker_threads";
import { workShare } from "./pool";
import { serve } from "../run/host";
import { runTask } from "./slurm";

if (isMainThread) void runTask(process.argv[2], process.env);
else serve(workShare);
