// Showing a run. The labs write its report, and escape all text in it; here it only takes its place on the page.
import type { Result } from "../../messages.ts";
import { el } from "./dom.ts";

/** The options that make a run write its report. */
export const forPage = ["--format", "svg", "--report"];

/** Each panel of a figure as a window of its own on the same image, so that they can stack on a narrow screen. */
function splitPanels(image: HTMLImageElement): void {
  const count = Number(image.dataset["panels"]);
  if (count < 2) return;
  const panels = Array.from({ length: count }, (_, k) => {
    const panel = el("img", { src: image.src, alt: k === 0 ? image.alt : "" });
    panel.style.objectPosition = `${String((100 * k) / (count - 1))}% 0`;
    return panel;
  });
  image.replaceWith(el("div", { className: "panels" }, ...panels));
}

/** The text of a run's report, with its title as a heading of the page's third level. */
export function reportOf(result: Result): HTMLElement | undefined {
  const html = Object.entries(result.files).find(([path]) => path.endsWith("/report.html"))?.[1];
  if (html === undefined) return undefined;
  const { body } = new DOMParser().parseFromString(html, "text/html");
  body.querySelector(".command")?.remove();
  for (const heading of body.querySelectorAll("h1, h2")) {
    if (heading.textContent === "Report") heading.remove();
    else heading.replaceWith(el("h3", { className: heading.localName === "h1" ? "title" : "" }, ...heading.childNodes));
  }
  for (const wide of body.querySelectorAll<HTMLElement>(".wide")) wide.tabIndex = 0;
  body.querySelectorAll("img").forEach(splitPanels);
  return el("div", { className: "report" }, ...body.childNodes);
}

/** A lab's message. Where it quotes a formula with a caret under one place, that place is marked. */
export function messageOf(text: string): HTMLElement {
  const message = text.replace(/^warning: .*\n/gm, "").replace(/^error: /, "");
  const [, cause, formula, blanks] = /^(.*)\n {4}(.*)\n {4}( *)\^\n?$/.exec(message) ?? [];
  const aside = el("aside", { role: "alert" }, (cause ?? message.trim()).replace(/^[a-z]+ /, capitalised));
  if (formula !== undefined && blanks !== undefined) {
    const chars = Array.from(formula + " ");
    const [before, rest] = [chars.slice(0, blanks.length).join(""), chars.slice(blanks.length).join("")];
    const culprit = /^\w+|^./u.exec(rest)?.[0] ?? "";
    aside.append(el("pre", {}, before, el("mark", {}, culprit), rest.slice(culprit.length)));
  }
  return aside;
}

/** Only words: the name of a coefficient, such as c or alpha, stays as it is. */
function capitalised(word: string): string {
  return /^(the|this|it|cannot|no|unknown|out) $/.test(word) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}

/** The report, or else what a terminal would show. */
export function outputOf(result: Result): HTMLElement[] {
  const report = reportOf(result);
  if (report) return [report];
  const text = result.stdout ? [el("pre", {}, result.stdout)] : [];
  if (result.status !== 0) return [...text, messageOf(result.stderr)];
  return result.stderr ? [...text, el("aside", {}, result.stderr)] : text;
}
