import { createContext, Script } from "node:vm";

export const MOST_SECONDS = 10;

// Only a script with a time limit can interrupt synchronous code, WebAssembly included.
const DO_WORK = new Script("work()");
const holder = createContext({});

/** Runs other people's code on a file, and throws if that takes too long. */
export function inTime<Result>(work: () => Result): Result {
  holder.work = work;
  try {
    return DO_WORK.runInContext(holder, { timeout: MOST_SECONDS * 1000 });
  } finally {
    holder.work = undefined;
  }
}
