// Chromium, on a copy of the page that lies outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
const bin = process.env.BVPLAB_BIN ?? path.join(root, "build/bin");
const scratch = mkdtempSync(path.join(tmpdir(), "bvplab web "));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const wide = { width: 1280, height: 860 };
export const narrow = { width: 375, height: 720 };

export const browser = await chromium.launch({
  executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(path.join(scratch, "folder"));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), data);
  }
  return folder;
}

/** The native program. */
export function native(program: string, args: string[], cwd = folderWith()) {
  return spawnSync(path.join(bin, program), args, { cwd, encoding: "utf8" });
}

/** Whatever `use` does, the page must ask for nothing, raise no error, and open no dialog. */
export async function withPage(
  address: string,
  use: (page: Page) => Promise<void>,
  { viewport = wide, file = path.join(root, "build-web/bvplab.html") } = {},
) {
  const copy = path.join(folderWith(), "labs.html");
  copyFileSync(file, copy);
  const url = pathToFileURL(copy).href;
  const context = await browser.newContext({ viewport, offline: true });
  const faults: string[] = [];
  context.on("request", (request) => {
    if (!request.url().startsWith(url) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("dialog", (dialog) => {
    faults.push(dialog.message());
    void dialog.dismiss();
  });
  try {
    await page.goto(url + address);
    await use(page);
    assert.deepEqual(faults, []);
  } catch (error) {
    throw new Error(`${String(error)}\n${faults.join("\n")}`, { cause: error });
  } finally {
    await context.close();
  }
}

export function run(page: Page, program: string, args: string[], files: Record<string, string> = {}) {
  return page.evaluate(([...words]) => window.bvplab.run(...words), [program, args, files] as const);
}

/** As from a file manager: the browser itself makes the drop, from paths on the disk. */
export async function drop(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 200,
      y: 200,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}
