// The notices of all that the page carries of other projects.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { escape, type Text } from "./texts.ts";

/** Each notice is the first of its files that is there: Debian's, or Homebrew's. */
export function credits(web: string): Text {
  const npm = (name: string): string[] => [path.join(web, "node_modules", name, "LICENSE")];
  const system = (debian: string, formula: string, file: string): string[] => [
    `/usr/share/doc/${debian}/copyright`,
    ...["/opt/homebrew", "/usr/local"].map((prefix) => `${prefix}/opt/${formula}/${file}`),
  ];
  const parts: [name: string, files: string[]][] = [
    [
      "Gnuplot 6, as compiled by the gnuplot-wasm project (MIT licence)",
      [path.join(web, "build/gnuplot-copyright.txt")],
    ],
    ["The fonts STIX Two Text and Math", npm("@fontsource/stix-two-text")],
    ["Temml (MIT licence)", npm("temml")],
    ["fflate (MIT licence)", npm("fflate")],
    ["{fmt} (MIT licence)", system("libfmt-dev", "fmt", "LICENSE")],
    [
      "JSON for Modern C++, by Niels Lohmann (MIT licence)",
      system("nlohmann-json3-dev", "nlohmann-json", "LICENSE.MIT"),
    ],
    ["fast_float (MIT licence)", system("libfast-float-dev", "fast_float", "LICENSE-MIT")],
    ["Emscripten, with musl and libc++ (MIT and Apache licences)", system("emscripten", "emscripten", "LICENSE")],
    ["Boost and range-v3 (Boost Software License)", []],
  ];
  const entries = parts.map(([name, files]) => {
    const file = files.find((one) => existsSync(one));
    if (!file) return `<p>${escape(name)}</p>`;
    return `<details><summary>${escape(name)}</summary><pre>${escape(readFileSync(file, "utf8"))}</pre></details>`;
  });
  const intro = "<p>This page is bvplab's C++, compiled to WebAssembly. It carries these works of others.</p>";
  return { id: "credits", title: "Credits", html: intro + entries.join("") };
}
