// The handouts and the manual, from Markdown to HTML. TeX becomes MathML, which needs no script.
import { readFileSync } from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";
import temml from "temml";

export const escape = new MarkdownIt().utils.escapeHtml;

export interface Text {
  id: string;
  title: string;
  html: string;
}

function mathematics(tex: string, displayMode: boolean): string {
  const mathml = temml.renderToString(tex, { displayMode, throwOnError: true });
  return displayMode ? `<span class="display">${mathml}</span>` : mathml;
}

const dollars: Parameters<MarkdownIt["inline"]["ruler"]["push"]>[1] = (state, silent) => {
  const [whole, signs, tex] = /^(\$\$?)([^$]+)\1/.exec(state.src.slice(state.pos, state.posMax)) ?? [];
  if (!whole || !tex) return false;
  if (!silent) state.push("html_inline", "", 0).content = mathematics(tex, signs === "$$");
  state.pos += whole.length;
  return true;
};

/** A line of a shell block. One that the page can run carries its words. */
function command(line: string): string {
  const [, typed = "", comment] = /^(.*?)(?:\s+# (.*))?$/.exec(line.replace("build/bin/", "")) ?? [];
  const words = (typed.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/(["'])(.*?)\1/g, "$2"),
  );
  const isLab = /^lab0\w+$/.test(words[0] ?? "") && (words[1] !== "check" || words[2] === "work");
  const runs = isLab && !/[|&;<>$]/.test(typed.replace(/"[^"$]*"|'[^']*'/g, "")) && !words.includes("--watch");
  const notes = [...(comment ? [comment] : []), ...(runs ? [] : ["this runs outside the page"])].join("; ");
  const unbroken = escape(typed).replace(/--\S+/g, "<span>$&</span>");
  const attribute = runs ? ` data-words="${escape(JSON.stringify(words))}"` : "";
  return `<div class="line"${attribute}><div><code>${unbroken}</code><small>${escape(notes)}</small></div></div>`;
}

/** As GitHub names a heading. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");
}

/** `ids` has the page's name for each file that it holds. A link to any other file becomes plain text. */
export function render(file: string, ids: Map<string, string>): Text {
  const beside = (name: string | null): string => path.resolve(path.dirname(file), name ?? "");
  const markdown = new MarkdownIt({ html: true });
  markdown.inline.ruler.before("escape", "dollars", dollars);
  const rules = markdown.renderer.rules;
  rules["fence"] = (tokens, at) => {
    const { info = "", content = "" } = tokens[at] ?? {};
    if (info === "math") return mathematics(content, true);
    if (info !== "sh") return `<pre>${escape(content)}</pre>`;
    return `<div class="commands">${content.trim().split("\n").map(command).join("")}</div>`;
  };
  rules["image"] = (tokens, at) => {
    const png = readFileSync(beside(tokens[at]?.attrGet("src") ?? null));
    const panels = png.readUInt32BE(16) < 1000 ? 1 : Math.round(png.readUInt32BE(16) / 750);
    return `<img data-panels="${String(panels)}" alt="${escape(tokens[at]?.content ?? "")}" src="data:image/png;base64,${png.toString("base64")}">`;
  };
  rules["link_open"] = (tokens, at) => {
    const [name, section] = (tokens[at]?.attrGet("href") ?? "").split("#");
    const target = name ? beside(name) : file;
    const id = ids.get(target) ?? ids.get(path.join(target, "README.md"));
    return id ? `<a href="#${id}${section ? `/${escape(section)}` : ""}">` : "<a>";
  };
  rules["code_inline"] = (tokens, at) => {
    const text = tokens[at]?.content ?? "";
    const lab = /^out\/lab0(\d)\w+\/report\.html$/.exec(text)?.[1];
    return lab ? `<a href="#lab${lab}/report">the report</a>` : `<code>${escape(text)}</code>`;
  };
  rules["heading_open"] = (tokens, at) =>
    `<${tokens[at]?.tag ?? ""} data-anchor="${anchor(tokens[at + 1]?.content ?? "")}">`;
  rules["table_open"] = () => '<div class="wide" tabindex="0"><table class="prose-table">';
  rules["table_close"] = () => "</table></div>";

  const [, title = "", body = ""] = /^# (.*)\n([^]*)$/.exec(readFileSync(file, "utf8")) ?? [];
  return { id: ids.get(file) ?? "", title, html: markdown.render(body) };
}
