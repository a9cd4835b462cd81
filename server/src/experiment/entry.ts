// The entry point of an experiment's threads, and of its tasks on a cluster.
import { isMainThread, workerData } from "node:worker_threads";
import { type WorkerShare, workShift } from "./pool";
import { runTask } from "./slurm";

void (isMainThread ? runTask(process.argv[2], process.env) : workShift(workerData as WorkerShare));
