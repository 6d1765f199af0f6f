import { type ChildProcess, spawn } from "node:child_process";
import { startMock } from "../../mocks/start.ts";
import { describeError, UsageError } from "../../spec/usage-error.ts";
import { type ClientCase, type Ending, judge, type Played, type Terms } from "./cases.ts";
import { type Variables, withVariables } from "./environment.ts";
import { Witness } from "./witness.ts";

const MOST_OUTPUT_KEPT = 64 * 1024;
const MOST_OUTPUT_SHOWN = 300;
export const SETTLE_MS = 1000;

/** Starts a mock for the case, runs the command against it once, and judges what the mock saw. */
export async function runCommandCase(
  command: readonly string[],
  clientCase: ClientCase,
  terms: Terms,
): Promise<Played> {
  const { protocol, tweak } = clientCase;
  const chosen = tweak && { [tweak.kind === "quirk" ? "quirks" : "faults"]: [tweak.id] };
  const mock = await startMock({
    services: protocol.services,
    apiKey: terms.apiKey,
    settings: { pki: terms.pkiFolder },
    ...chosen,
  });
  const witness = new Witness(mock.url);
  try {
    const ending = await withVariables(protocol, mock, terms, (variables) => run(command, variables, terms));
    await witness.settle(SETTLE_MS);
    return { outcomes: [judge(clientCase, witness, ending, terms)], requests: witness.requests };
  } finally {
    witness.close();
    await mock.close();
  }
}

function run(
  [program = "", ...args]: readonly string[],
  variables: Variables,
  { timeoutMs, signal }: Terms,
): Promise<Ending> {
  return new Promise((resolve, reject) => {
    // In a process group of its own, so that what it starts can be ended with it.
    const detached = process.platform !== "win32";
    const child = spawn(program, args, {
      env: { ...process.env, ...variables },
      stdio: ["ignore", "ignore", "pipe"],
      detached,
    });
    let errors = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => (errors = (errors + text).slice(-MOST_OUTPUT_KEPT)));

    let timedOut = false;
    const stop = (): void => endGroup(child, detached);
    const timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    signal?.addEventListener("abort", stop);
    if (signal?.aborted) stop();
    child.once("error", (error) => {
      reject(
        new UsageError(
          `Cannot run ${JSON.stringify(program)} (${describeError(error)}). No shell reads the command: give the program and each argument as words of their own.`,
        ),
      );
    });
    child.once("exit", () => {
      clearTimeout(timer);
      stop();
      // A process that has left the group could hold the pipe open for ever.
      setTimeout(() => child.stderr.destroy(), SETTLE_MS).unref();
    });
    child.once("close", (code, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      if (timedOut) resolve({ timedOut, failure: `the client did not end within ${timeoutMs / 1000} s` });
      else resolve(code === 0 ? {} : { failure: `the client ended with ${code ?? killedBy}${gistOf(errors)}` });
    });
  });
}

function endGroup(child: ChildProcess, detached: boolean): void {
  try {
    if (detached && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // Nothing of it is left.
  }
}

/** The line of a client's error output that most likely says why, since most runtimes bury it in a stack trace. */
function gistOf(errors: string): string {
  const lines = errors.split("\n").filter((line) => line.trim());
  const gist = lines.findLast((line) => /^\S*(?:error|exception|panic)\b.*:/i.test(line)) ?? lines.at(-1);
  return gist === undefined ? "" : `: ${gist.trim().slice(0, MOST_OUTPUT_SHOWN)}`;
}
