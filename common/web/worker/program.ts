// A C or C++ program that Emscripten has compiled, with the disk that it keeps in memory.

export interface Disk {
  ErrnoError: new (errno: number) => Error;
  chdir(path: string): void;
  isDir(mode: number): boolean;
  lstat(path: string): { mode: number; mtime: Date };
  mkdirTree(path: string): void;
  readdir(path: string): string[];
  readFile(path: string): Uint8Array;
  rmdir(path: string): void;
  unlink(path: string): void;
  utime(path: string, accessed: number, modified: number): void;
  write: (stream: object, bytes: Uint8Array, offset: number, length: number, position?: number) => number;
  writeFile(path: string, data: string | Uint8Array): void;
}

export type Factory = (settings: object) => Promise<{ FS: Disk; callMain(args: string[]): number | undefined }>;

export interface Program {
  disk: Disk;
  memory: WebAssembly.Memory;
  main(args: string[]): number;
}

export interface Hooks {
  /** Each takes one line. */
  print: (line: string) => void;
  printErr: (line: string) => void;
  draw?: (folder: string, commands: string, log: string) => void;
}

export async function load(factory: Factory, wasm: BufferSource, hooks: Hooks): Promise<Program> {
  const module = await WebAssembly.compile(wasm);
  let exports: WebAssembly.Exports = {};
  const runtime = await new Promise<Awaited<ReturnType<Factory>>>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object => {
      WebAssembly.instantiate(module, imports)
        .then((instance) => {
          exports = instance.exports;
          done(instance);
        })
        .catch(reject);
      return {};
    };
    const settings = { ...hooks, noInitialRun: true, stdin: () => null, locateFile: String, instantiateWasm };
    factory(settings).then(resolve, reject);
  });
  // callMain leaves its arguments on the stack. Emscripten has renamed the two functions that take them off.
  const top = ((exports["stackSave"] ?? exports["emscripten_stack_get_current"]) as () => number)();
  const restore = (exports["stackRestore"] ?? exports["_emscripten_stack_restore"]) as (top: number) => void;
  return {
    disk: runtime.FS,
    memory: exports["memory"] as WebAssembly.Memory,
    main(args: string[]): number {
      try {
        return runtime.callMain([...args]) ?? 1;
      } finally {
        restore(top);
      }
    },
  };
}

export function namesIn(disk: Disk, folder: string): string[] {
  return disk.readdir(folder).filter((name) => name !== "." && name !== "..");
}

/** Empties a folder, and shows `visit` each file before it goes. */
export function clear(disk: Disk, folder: string, visit: (path: string) => void): void {
  for (const path of namesIn(disk, folder || "/").map((name) => `${folder}/${name}`)) {
    if (path === "/dev" || path === "/proc") continue;
    if (disk.isDir(disk.lstat(path).mode)) {
      clear(disk, path, visit);
      disk.rmdir(path);
    } else {
      visit(path);
      disk.unlink(path);
    }
  }
}
