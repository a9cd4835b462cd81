// The entry point of a search.
import { optimiseScriptsLater } from "../base/compiler";
import { type Claim, drive } from "./drive";
import { type Port, serve } from "./host";
import { type Job, taskFor } from "./task";
import { type Shared, startThreads, type ThreadMessage } from "./threads";

async function search(job: Job, port: Port<ThreadMessage, Shared>): Promise<void> {
  const { thread, plan } = job;
  const started = performance.now();
  optimiseScriptsLater();
  const task = await taskFor(thread === 0 ? job : { ...job, prepared: (await port.next()).prepared });
  if (plan.threads > 1 && thread === 0) port.send({ thread, prepared: task.prepared });
  const receive = (): Claim | undefined => (plan.threads > 1 ? port.receive()?.claim : undefined);
  await drive(
    job,
    task,
    { stopped: port.stopped, receive, report: (report) => port.send({ thread, report }) },
    started,
  );
}

serve(search, (job, onMessage, options) => startThreads(process.argv[1], job, onMessage, options));
