// Runs a lab as a process would run: in a folder of its own, with its output and its status.
import { failure, type Command, type Inputs, type Modules, type Reply } from "../messages.ts";
import { loadGnuplot } from "./gnuplot.ts";
import { clear, load, type Disk, type Factory } from "./program.ts";

const home = "/lab/";
/** Files live in the tab's memory, and a tab that runs out of that is closed without a word. */
const mostWritten = 200e6;
const mostIdleMemory = 128e6;
const noSpaceLeft = 51;

/** Returns the time of each file, by which one that the run rewrites is known. */
async function unpack(disk: Disk, files: Inputs): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  const past = Date.now() - 1000;
  disk.mkdirTree("/tmp");
  disk.mkdirTree(home);
  disk.chdir(home);
  for (const [name, data] of Object.entries(files)) {
    const path = name.startsWith("/") ? name : home + name.replace(/^(\.\/)+/, "");
    disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    if (path.endsWith("/")) continue;
    disk.writeFile(path, data instanceof Blob ? new Uint8Array(await data.arrayBuffer()) : data);
    const time = data instanceof File ? data.lastModified : past;
    disk.utime(path, time, time);
    times.set(path, time);
  }
  return times;
}

function collect(disk: Disk, given: Map<string, number>): Record<string, string> {
  const written: [string, string][] = [];
  disk.chdir("/");
  clear(disk, "", (path) => {
    if (given.get(path) === disk.lstat(path).mtime.getTime()) return;
    written.push([
      path.startsWith(home) ? path.slice(home.length) : path,
      new TextDecoder().decode(disk.readFile(path)),
    ]);
  });
  return Object.fromEntries(written);
}

export async function loadLabs(
  factories: Record<keyof Modules, Factory>,
  modules: Modules,
): Promise<(command: Command) => Promise<Reply>> {
  let [stdout, stderr, room] = ["", "", 0];
  const drawing = loadGnuplot(factories.gnuplot, modules.gnuplot);
  const labs = await load(factories.labs, modules.labs, {
    print: (line) => (stdout += line + "\n"),
    printErr: (line) => (stderr += line + "\n"),
    draw: (folder, commands, log) => {
      draw(labs.disk, folder, commands, log);
    },
  });
  const draw = await drawing;
  const disk = labs.disk;
  const write = disk.write;
  disk.write = (stream, bytes, offset, length, position) => {
    room -= length;
    if (room < 0 && length > 1024) throw new disk.ErrnoError(noSpaceLeft); // a message still gets through
    return write(stream, bytes, offset, length, position);
  };

  return async ({ program, args, files }) => {
    [stdout, stderr, room] = ["", "", Infinity];
    let given: Map<string, number>;
    try {
      given = await unpack(disk, files);
    } catch {
      const fault = "a file could not be taken in: it is too large, is no text or bytes, or has a folder's name";
      return { result: failure(fault, 2), isSpent: true };
    }
    room = mostWritten;
    const status = labs.main([program, ...args]);
    if (room < 0)
      stderr += `A page holds ${String(mostWritten / 1e6)} MB of files; use a smaller --n, or --no-files.\n`;
    const result = { status, stdout, stderr, files: collect(disk, given) };
    return { result, isSpent: labs.memory.buffer.byteLength > mostIdleMemory || room < 0 };
  };
}
