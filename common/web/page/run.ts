// window.bvplab.run: the one way from the page to the labs. Each run has a worker to itself.
import { gunzipSync } from "fflate";
import { failure, type Command, type Inputs, type Modules, type Reply, type Result } from "../messages.ts";
import { course, fromBase64 } from "./course.ts";

declare global {
  interface Window {
    bvplab: { run: typeof run };
  }
}

const mostWorkers = 3;
const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let busy = 0;
let parts: { script: string; modules: Modules } | undefined;

function newWorker(): Worker {
  const unpacked = (text: string): Modules["labs"] => gunzipSync(fromBase64(text));
  parts ??= {
    script: URL.createObjectURL(new Blob([course.worker], { type: "text/javascript" })),
    modules: { labs: unpacked(course.modules.labs), gnuplot: unpacked(course.modules.gnuplot) },
  };
  const worker = new Worker(parts.script);
  worker.postMessage(parts.modules);
  return worker;
}

async function runInWorker(command: Command, signal?: AbortSignal): Promise<Result> {
  const cancelled = failure("the run was cancelled");
  if (signal?.aborted) return cancelled;
  const worker = idle.pop() ?? newWorker();
  const { result, isSpent } = await new Promise<Reply>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      resolve(data);
    };
    worker.onerror = (event) => {
      resolve({ result: failure(`the browser stopped the run: ${event.message}`), isSpent: true });
    };
    signal?.addEventListener("abort", () => {
      resolve({ result: cancelled, isSpent: true });
    });
    worker.postMessage(command);
  });
  if (isSpent) worker.terminate();
  else idle.push(worker);
  return result;
}

/** Runs a lab in a folder that holds just `files`. Whatever goes wrong comes back as a status and a message. */
export async function run(
  program: string,
  args: (string | number)[] = [],
  files: Inputs = {},
  signal?: AbortSignal,
): Promise<Result> {
  if (busy < mostWorkers) ++busy;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await runInWorker({ program, args: args.map(String), files }, signal);
  } catch (error) {
    return failure(`the run could not be started: ${String(error)}`, 2);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else --busy;
  }
}
