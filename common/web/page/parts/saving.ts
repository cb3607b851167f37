// Files on their way to the student's disk.
import { strToU8, zipSync } from "fflate";
import { button, el } from "./dom.ts";

function save(name: string, data: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

export function saveZip(name: string, files: Record<string, string>): void {
  save(name, zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))));
}

/** A button for each of a few results, and one for all files of a run. */
export function saveButtons(zipName: string, files: Record<string, string>): HTMLElement {
  const results = Object.entries(files).filter(([path]) => /(\.svg|\.csv|\/solution\.dat)$/.test(path));
  const buttons = (results.length <= 3 ? results : []).map(([path, text]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return button(`Save ${name}`, () => {
      save(name, text);
    });
  });
  if (Object.keys(files).length > 1) {
    buttons.push(
      button("Save all files (zip)", () => {
        saveZip(`${zipName}.zip`, files);
      }),
    );
  }
  return el("div", { className: "buttons" }, ...buttons);
}
