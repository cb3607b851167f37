// What passes between the page and its workers.

/** By path. A path that ends in a slash is an empty folder, and a File brings its time along. */
export type Inputs = Record<string, string | Uint8Array | Blob>;

export interface Result {
  status: number;
  stdout: string;
  stderr: string;
  /** Those that the run wrote, by path. */
  files: Record<string, string>;
}

/** A worker's first message: the two WebAssembly modules. */
export interface Modules {
  labs: Uint8Array<ArrayBuffer>;
  gnuplot: Uint8Array<ArrayBuffer>;
}

export interface Command {
  program: string;
  args: string[];
  files: Inputs;
}

export interface Reply {
  result: Result;
  /** The worker crashed, or holds much memory that it cannot give back. */
  isSpent: boolean;
}

export function failure(message: string, status: number = 1): Result {
  return { status, stdout: "", stderr: `error: ${message}\n`, files: {} };
}
