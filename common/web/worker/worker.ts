// A worker takes the modules, and then one command at a time.
import gnuplot from "compiled:gnuplot";
import labs from "compiled:labs";
import { failure, type Command, type Modules, type Reply } from "../messages.ts";
import { loadLabs } from "./labs.ts";

function crash(error: unknown): Reply {
  const cause = error instanceof Error ? error.message : String(error);
  const message =
    error instanceof WebAssembly.CompileError
      ? "this browser is too old to run the labs; use a current Chrome, Edge, Firefox or Safari"
      : `the run stopped (${cause}). If memory ran out, use a smaller --n, or a shorter formula`;
  return { result: failure(message), isSpent: true };
}

self.onmessage = (first: MessageEvent<Modules>): void => {
  const loading = loadLabs({ labs, gnuplot }, first.data);
  self.onmessage = ({ data }: MessageEvent<Command>): void => {
    void loading
      .then((run) => run(data))
      .catch(crash)
      .then((reply) => {
        self.postMessage(reply);
      });
  };
};
