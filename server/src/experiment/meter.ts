// The processor time and memory of runs. Those of another program come from /proc, so they need Linux.
import { readdirSync, readFileSync } from "node:fs";

export interface Usage {
  readonly cpuSeconds?: number;
  /** The most resident memory. */
  readonly megabytes?: number;
}

export const CAN_METER_PROGRAMS = process.platform === "linux";

/** Places in /proc/PID/stat, counted from the field after the name; see proc(5). */
const [GROUP, OWN_TIMES, CHILDREN_TIMES, END_OF_TIMES] = [2, 11, 13, 15];
const TICKS_PER_SECOND = 100;

/** Empty if the process has gone. */
function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function statOf(pid: string): number[] {
  const text = procFile(pid, "stat");
  return text
    .slice(text.lastIndexOf(")") + 2)
    .split(" ")
    .map(Number);
}

const ticksOf = (stat: readonly number[], from: number): number =>
  stat.slice(from, END_OF_TIMES).reduce((sum, ticks) => sum + ticks, 0);

function megabytesOf(pid: string, field: "VmRSS" | "VmHWM"): number {
  return (1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(procFile(pid, "status"))?.[1] ?? 0)) / 1e6;
}

/** Starts a clock of this process's processor time, on all its threads. */
export function cpuClock(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

/** On Linux `maxRSS` starts from the size of the parent process. */
export function ownPeakMegabytes(): number {
  return Math.ceil(megabytesOf("self", "VmHWM") || (1024 * process.resourceUsage().maxRSS) / 1e6);
}

/** Measures a program with everything that it starts, and kills it past a limit. Only one may run in a process. */
export class ProgramMeter {
  private readonly ticksBefore = ticksOf(statOf("self"), CHILDREN_TIMES);
  private readonly strangers = new Set<string>();
  private group?: number;
  private ticks = 0;
  private peak = 0;

  constructor(private readonly limit = Infinity) {}

  /** The program must lead a process group. */
  follow(pid: number): void {
    if (CAN_METER_PROGRAMS) this.group = pid;
  }

  sample(): void {
    const { group, strangers } = this;
    if (group === undefined) return;
    let ticks = 0;
    let megabytes = 0;
    for (const pid of readdirSync("/proc").filter((name) => /^\d/.test(name) && !strangers.has(name))) {
      const stat = statOf(pid);
      if (stat[GROUP] === group) {
        ticks += ticksOf(stat, OWN_TIMES);
        megabytes += megabytesOf(pid, "VmRSS");
      } else strangers.add(pid);
    }
    this.ticks = Math.max(this.ticks, ticks);
    this.peak = Math.max(this.peak, megabytes);
    if (megabytes <= this.limit) return;
    try {
      process.kill(-group, "SIGKILL");
    } catch {
      // It has just ended by itself.
    }
  }

  /** Ask once it has ended. The system's own sum lacks what a killed wrapper had not waited for; the samples have that. */
  get usage(): Usage {
    if (this.group === undefined) return {};
    const waitedFor = ticksOf(statOf("self"), CHILDREN_TIMES) - this.ticksBefore;
    const cpuSeconds = Math.max(waitedFor, this.ticks) / TICKS_PER_SECOND;
    return { cpuSeconds, megabytes: Math.ceil(this.peak) || undefined };
  }
}
