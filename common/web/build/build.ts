// Packs the compiled labs, Gnuplot, the texts and the page's own code into one file.
// Usage: build.ts WASM_FOLDER PAGE.html USERS_FOLDER [--tasks LAB=FILE]...
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Course, Lab } from "../course.ts";
import type { Command, Modules, Reply } from "../messages.ts";
import { credits } from "./credits.ts";
import { addOwnTasks, UsageError } from "./own_tasks.ts";
import { escape, render } from "./texts.ts";

const web = fileURLToPath(new URL("..", import.meta.url));
const root = path.resolve(web, "../..");
const [wasm = "", output = "", usersFolder = "", ...args] = process.argv.slice(2);
const gnuplot = path.join(web, "node_modules/gnuplot-wasm/src/gnuplot");
const manual = {
  theory: "Theory",
  starters: "Starters",
  "result-files": "Result files",
  options: "Formulas and options",
};

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    absWorkingDir: web,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: ["chrome109", "firefox115", "safari16.4"],
    loader: { ".woff2": "dataurl" },
    alias: { "compiled:labs": path.resolve(wasm, "labs.js"), "compiled:gnuplot": `${gnuplot}.js` },
    external: ["module"], // only Gnuplot's branch for Node asks for it
    define: { "import.meta.url": '""' },
  });
  return outputFiles[0]?.text ?? "";
}

/** The worker's script, run here as a browser would run it. */
function runnerOf(worker: string, modules: Modules): (command: Command) => Promise<Reply> {
  const self = {
    location: { href: "" },
    onmessage: (event: object): unknown => event,
    postMessage: (reply: Reply): unknown => reply,
  };
  const globals = { Blob, File: Blob, TextDecoder, Uint8Array, WebAssembly, console, crypto, performance, setTimeout };
  runInNewContext(worker, { ...globals, self, WorkerGlobalScope: {}, importScripts: () => undefined });
  self.onmessage({ data: modules });
  return (command) =>
    new Promise((resolve) => {
      self.postMessage = resolve;
      self.onmessage({ data: command });
    });
}

async function page(): Promise<string> {
  const programs = readdirSync(root)
    .filter((name) => /^lab0\d_/.test(name))
    .sort();
  const ids = new Map([
    ...programs.map((name): [string, string] => [path.join(root, name, "README.md"), `lab${name.charAt(4)}`]),
    ...Object.keys(manual).map((id): [string, string] => [path.join(root, "docs", `${id}.md`), id]),
  ]);
  const texts = [...Array.from(ids.keys(), (file) => render(file, ids)), credits(web)];
  const labs = programs.map((program, k): Lab => ({ program, id: texts[k]?.id ?? "", title: texts[k]?.title ?? "" }));
  const modules = { labs: readFileSync(path.join(wasm, "labs.wasm")), gnuplot: readFileSync(`${gnuplot}.wasm`) };
  const worker = bundle("worker/worker.ts");
  if (args.length > 0) await addOwnTasks(labs, args, usersFolder, runnerOf(worker, modules));

  const packed = (bytes: Uint8Array): string => gzipSync(bytes, { level: 9 }).toString("base64");
  const course: Course = {
    labs,
    pages: texts.slice(labs.length).map(({ id, title }) => ({ id, title })),
    worker,
    modules: { labs: packed(modules.labs), gnuplot: packed(modules.gnuplot) },
  };
  const script = bundle("page/main.ts");
  // The browser itself then sees to it that nothing is sent, and that no other script runs.
  const hash = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${hash}' 'unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'`;
  const parts: Record<string, string> = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    style: `<style>${bundle("page/style.css")}</style>`,
    manual: Object.entries({ ...manual, credits: "Credits" })
      .map(([id, name]) => `<a href="#${id}">${escape(name)}</a>`)
      .join(""),
    texts: texts.map(({ id, html }) => `<template id="text-${id}">${html}</template>`).join("\n"),
    scripts: `<script id="course" type="application/json">${JSON.stringify(course).replaceAll("<", "\\u003c")}</script><script>${script}</script>`,
  };
  return readFileSync(path.join(web, "page/page.html"), "utf8").replace(
    /<!--(\w+)-->/g,
    (_, name: string) => parts[name] ?? "",
  );
}

try {
  const html = await page();
  mkdirSync(path.dirname(output), { recursive: true });
  writeFileSync(`${output}.part`, html);
  renameSync(`${output}.part`, output);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
