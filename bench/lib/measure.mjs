import { readFileSync } from "node:fs";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Needs Linux. */
const megabytes = (pid, line) => Number(line.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;

/** The most memory that a process has had resident. */
export const peakMegabytes = (pid) => megabytes(pid, /VmHWM:\s*(\d+)/);

export const residentMegabytes = (pid) => megabytes(pid, /VmRSS:\s*(\d+)/);
