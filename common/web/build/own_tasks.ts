// An assistant's own tasks, as `./run.sh web --tasks 3=FILE` names them.
import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Lab } from "../course.ts";
import type { Command, Reply } from "../messages.ts";

export class UsageError extends Error {}

function isFile(name: string): boolean {
  return existsSync(name) && statSync(name).isFile();
}

/** The tasks file and the meshes that it names, and nothing else of its folder, which may hold solutions. */
function gather(file: string): NonNullable<Lab["tasks"]> {
  if (!isFile(file)) throw new UsageError(`there is no file '${file}'`);
  const text = readFileSync(file, "utf8").replaceAll("\0", ""); // which UTF-16 has between its letters
  const named = Array.from(
    text.matchAll(/^\s*mesh\s*=\s*["']?(.*?)["']?\s*(?:\s(?:[#;%]|\/\/).*)?$/gim),
    ([, name]) => name ?? "",
  );
  const all = [file, ...named.map((name) => path.resolve(path.dirname(file), name)).filter(isFile)];
  let top = path.dirname(file);
  while (all.some((one) => path.relative(top, one).startsWith(".."))) top = path.dirname(top);
  const inPage = (one: string): string => `tasks/${path.relative(top, one)}`;
  return {
    path: inPage(file),
    files: Object.fromEntries(all.map((one) => [inPage(one), readFileSync(one, "base64")])),
  };
}

/** Each file is tried with the page's own programs, so that a fault stops the build and not the class. */
export async function addOwnTasks(
  labs: Lab[],
  args: string[],
  folder: string,
  run: (command: Command) => Promise<Reply>,
): Promise<void> {
  for (let k = 0; k < args.length; k += 2) {
    const [, name = "", file] = /^([^=]+)=(.+)$/.exec(args[k + 1] ?? "") ?? [];
    const lab = labs.find(({ id, program }) => [id, program, id.slice(3)].includes(name));
    if (args[k] !== "--tasks" || !lab || !file) throw new UsageError("say --tasks LAB=FILE, as in --tasks 3=rods.ini");
    if (lab.tasks) throw new UsageError(`${lab.id} is given tasks twice; keep one`);
    lab.tasks = gather(path.resolve(folder, file));
    const files = Object.fromEntries(
      Object.entries(lab.tasks.files).map(([one, text]) => [one, Buffer.from(text, "base64")]),
    );
    const { result } = await run({ program: lab.program, args: ["tasks", "--tasks", lab.tasks.path], files });
    if (result.status !== 0) throw new UsageError(result.stderr.replace(/^error: /m, "").trim());
    process.stderr.write(result.stderr);
  }
}
