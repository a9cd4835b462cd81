// A real Slurm of one node (Debian's slurm-wlm and munge), on loopback, with all its state in a scratch folder.
import { type ChildProcess, execFileSync, spawn, spawnSync } from "node:child_process";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll } from "vitest";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function until(what: string, holds: () => boolean) {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 300) throw new Error(`Gave up waiting for ${what}`);
    await sleep(200);
  }
}

export const slurm = (program: string, ...args: string[]) =>
  spawnSync(program, args, { encoding: "utf8" }).stdout.trim();

/** Sets `SLURM_CONF`, so that every Slurm command of the test file talks to this cluster alone. */
export function useCluster() {
  const folder = mkdtempSync(path.join(tmpdir(), "slurm-"));
  const at = (name: string) => path.join(folder, name);
  const daemons: ChildProcess[] = [];
  const launch = (program: string, ...args: string[]) => daemons.push(spawn(program, args, { stdio: "ignore" }));

  beforeAll(async () => {
    if (spawnSync("slurmd", ["-V"]).error) throw new Error("This suite needs Slurm: apt-get install slurm-wlm munge");
    const [host, user] = [hostname().split(".")[0], userInfo().username];
    // The daemons listen on the address of the host's name.
    const { address } = await lookup(host, 4);
    if (!address.startsWith("127.")) throw new Error(`${host} must resolve to a loopback address, not ${address}`);
    chmodSync(folder, 0o755);
    for (const name of ["state", "spool"]) mkdirSync(at(name));
    const settings = [
      "ClusterName=test",
      `SlurmctldHost=${host}(${address})`,
      "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny",
      `SlurmctldPort=${await freePort()}`,
      `SlurmdPort=${await freePort()}`,
      `SlurmUser=${user}`,
      `SlurmdUser=${user}`,
      "AuthType=auth/munge",
      `AuthInfo=socket=${at("munge.socket")}`,
      `StateSaveLocation=${at("state")}`,
      `SlurmdSpoolDir=${at("spool")}`,
      `SlurmctldPidFile=${at("slurmctld.pid")}`,
      `SlurmdPidFile=${at("slurmd.pid")}`,
      "ProctrackType=proctrack/linuxproc",
      "TaskPlugin=task/none",
      "MpiDefault=none",
      "SelectType=select/cons_tres",
      "SelectTypeParameters=CR_CPU",
      "SlurmdParameters=config_overrides",
      `NodeName=n1 NodeAddr=${address} NodeHostname=${host} CPUs=2`,
      "MaxArraySize=4",
      "PartitionName=p Nodes=n1 Default=YES State=UP",
      "PartitionName=hidden Nodes=n1 Hidden=YES State=UP",
    ];
    writeFileSync((process.env.SLURM_CONF = at("slurm.conf")), `${settings.join("\n")}\n`);
    execFileSync("mungekey", ["-c", "-k", at("munge.key")]);
    const files = ["key", "pid", "seed"].map((name) => `--${name}-file=${at(`munge.${name}`)}`);
    launch("munged", "-F", `--socket=${at("munge.socket")}`, ...files);
    await until("munged", () => existsSync(at("munge.socket")));
    launch("slurmctld", "-D");
    launch("slurmd", "-D", "-N", "n1");
    await until("the node", () => slurm("sinfo", "--noheader", "--partition=p", "--format=%t") === "idle");
  });

  afterAll(async () => {
    if (daemons.length === 3) {
      for (const partition of ["p", "hidden"]) slurm("scancel", `--partition=${partition}`);
      await until("the jobs to end", () => slurm("squeue", "--noheader") === "").catch(() => undefined);
    }
    for (const daemon of daemons.reverse()) if (daemon.kill()) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  });
}
