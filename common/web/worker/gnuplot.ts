// Gnuplot, for the labs' own scripts.
import { clear, load, namesIn, type Disk, type Factory } from "./program.ts";

/** Runs the commands on a folder of another program's disk. The images go there, and the log. */
export type Draw = (disk: Disk, folder: string, commands: string, log: string) => void;

export async function loadGnuplot(factory: Factory, wasm: BufferSource): Promise<Draw> {
  let said: string[] = [];
  const print = (line: string): void => void said.push(line);
  const gnuplot = await load(factory, wasm, { print, printErr: print });
  // Gnuplot expects to run once, so each run starts from a copy of its first memory.
  const fresh = new Uint8Array(gnuplot.memory.buffer).slice();
  const own = gnuplot.disk;

  return (disk, folder, commands, log) => {
    own.mkdirTree("/figures");
    own.chdir("/figures");
    for (const name of namesIn(disk, folder)) {
      if (/(\.gp|_plot\.dat)$/.test(name)) own.writeFile(name, disk.readFile(`${folder}/${name}`));
    }
    own.writeFile("commands", commands);
    said = ["gnuplot"];
    try {
      gnuplot.main(["commands"]);
    } finally {
      new Uint8Array(gnuplot.memory.buffer).set(fresh);
      clear(own, "/figures", (path) => {
        if (path.endsWith(".svg"))
          disk.writeFile(
            path.replace("/figures", () => folder),
            own.readFile(path),
          );
      });
    }
    disk.writeFile(`${folder}/${log}`, said.join("\n") + "\n");
  };
}
