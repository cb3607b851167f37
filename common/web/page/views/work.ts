// Work: `tasks`, `start` and `check`, for one student.
import type { Result } from "../../messages.ts";
import { recall, remember, type Desk } from "../desk.ts";
import { button, el, field, select, textBox } from "../parts/dom.ts";
import { fromChooser, fromDrop, type Dropped } from "../parts/dropping.ts";
import { Job } from "../parts/job.ts";
import { forPage, messageOf, outputOf } from "../parts/output.ts";
import { saveZip } from "../parts/saving.ts";
import type { View } from "./view.ts";

/** The keys of `tasks --json` and `check --json` that are used here. */
interface Facts {
  score?: number;
  max_score?: number;
  tasks?: { id: string; title?: string; missing?: boolean }[];
}

function factsOf(result: Result): Facts {
  return result.stdout ? (JSON.parse(result.stdout) as Facts) : {};
}

const wholeSheet = "sheet";
const ownProblem = "explored";

export class Work implements View {
  readonly element = el("article", { className: "work" });
  private readonly jobs = { sheet: new Job(), starter: new Job(), check: new Job() };
  private readonly student = textBox({ placeholder: "if you have one" });
  private readonly language = select([
    ["matlab", "Matlab or Octave"],
    ["python", "Python"],
    ["fortran", "Fortran"],
    ["cpp", "C++"],
  ]);
  private readonly withAnswers = el("input", { type: "checkbox" });
  private readonly against = select([]);
  private readonly sheet = el("div");
  private readonly starter = el("div", { role: "status" });
  private readonly taken = el("div");
  private readonly summary = el("div", { role: "status" });
  private readonly marks = el("div", { className: "marks" });
  /** The files of the last drop. One task, or a problem of one's own, is checked on these alone. */
  private latest: string[] = [];

  constructor(private readonly desk: Desk) {
    this.student.oninput = () => {
      remember("student", this.student.value);
      this.starter.replaceChildren();
      this.showSheet();
      this.check();
    };
    this.language.onchange = () => {
      remember("language", this.language.value);
    };
    this.against.onchange = () => {
      this.check();
    };
    const getStarter = button("Download the starter", () => {
      this.start();
    });
    const earlier = el(
      "div",
      { hidden: desk.lab.id === "lab1" },
      el(
        "p",
        {},
        "To build on your earlier labs, first drop their folder here. The starter then holds only what is new.",
      ),
      el("label", { className: "tick" }, this.withAnswers, " I have no earlier labs: fill in their gaps"),
    );
    this.element.append(
      el("h2", {}, "1. Get your tasks"),
      el("div", { className: "row" }, field("Your ID", this.student), field("Your language", this.language)),
      earlier,
      el("div", { className: "buttons" }, getStarter),
      this.jobs.starter.element,
      this.starter,
      el("details", {}, el("summary", {}, "Your sheet"), this.jobs.sheet.element, this.sheet),
      el("h2", {}, "2. Check your results"),
      this.dropZone(),
      this.taken,
      field("Check against", this.against),
      this.jobs.check.element,
      this.summary,
      this.marks,
    );
  }

  enter(): void {
    this.student.value = recall("student");
    this.language.value = recall("language");
    if (this.language.selectedIndex < 0) this.language.selectedIndex = 0;
    this.showSheet();
    this.check();
  }

  async drop(transfer: DataTransfer): Promise<void> {
    this.take(await fromDrop(transfer));
  }

  private dropZone(): HTMLElement {
    const chooser = (text: string, properties: Partial<HTMLInputElement>): HTMLElement[] => {
      const input = el("input", { type: "file", hidden: true, ariaLabel: text, ...properties });
      input.onchange = async () => {
        this.take(await fromChooser(input.files ?? []));
        input.value = ""; // so that the same file can be chosen again
      };
      return [input, button(text, input.click.bind(input))];
    };
    const choosers = [
      ...chooser("Choose files", { multiple: true }),
      ...chooser("Choose a folder", { webkitdirectory: true }),
    ];
    return el(
      "div",
      { className: "drop" },
      el("p", {}, "Drop your result files or their folder anywhere on this page. Nothing leaves your computer."),
      el("div", { className: "buttons" }, ...choosers),
    );
  }

  private showSheet(): void {
    this.jobs.sheet.start({
      program: this.desk.lab.program,
      args: ["tasks", "--sheet", "all", ...this.desk.taskOptions(), "--out", "out", "--report", "--json"],
      files: this.desk.taskFiles(),
      then: (result) => {
        this.sheet.replaceChildren(...outputOf({ ...result, stdout: "" }));
        const chosen = this.against.value || wholeSheet;
        const tasks = (factsOf(result).tasks ?? []).map(
          ({ id, title }) => new Option(`one task: ${title ?? id}`, `--task=${id}`),
        );
        this.against.replaceChildren(new Option("the whole sheet", wholeSheet), ...tasks);
        this.against.append(new Option("the problem under Explore", ownProblem));
        this.against.value = chosen;
      },
    });
  }

  private start(): void {
    const { id, program } = this.desk.lab;
    const language = this.language.value;
    const options = ["--language", language, ...(this.withAnswers.checked ? ["--with-answers"] : [])];
    this.jobs.starter.start({
      program,
      args: ["start", "work", ...options, ...this.desk.taskOptions(), "--json"],
      files: this.desk.allFiles(),
      then: (result) => {
        this.showStarter(result, `${id}_${language}.zip`, language === "matlab" ? id : undefined);
      },
    });
  }

  private showStarter(result: Result, name: string, inMatlab: string | undefined): void {
    if (result.status !== 0) {
      this.starter.replaceChildren(messageOf(result.stderr));
      return;
    }
    saveZip(
      name,
      Object.fromEntries(Object.entries(result.files).map(([path, text]) => [path.slice("work/".length), text])),
    );
    const { run, warnings } = JSON.parse(result.stdout) as { run: string; warnings: string[] };
    const how = inMatlab ? ["type ", el("code", {}, inMatlab), " in Matlab or Octave"] : ["run ", el("code", {}, run)];
    const unpack =
      this.desk.work.size > 0
        ? `${name} has what your folder lacks: put its files there.`
        : `Unpack ${name} into a new folder.`;
    this.starter.replaceChildren(
      el("p", {}, `${unpack} Fill one gap (marked TODO), `, ...how, ", and drop the folder here."),
      ...warnings.map((text) => el("aside", {}, text)),
    );
  }

  private take({ files, isFolder, remarks }: Dropped): void {
    this.desk.work = new Map([...(isFolder ? [] : this.desk.work), ...files]);
    if (files.size > 0 || isFolder) this.latest = [...files.keys()];
    const names = [...this.desk.work.keys()];
    const forget = button("Forget them", () => {
      this.take({ files: new Map(), isFolder: true, remarks: [] });
    });
    const listed = names.slice(0, 8).join(", ") + (names.length > 8 ? ` and ${String(names.length - 8)} more` : "");
    this.taken.replaceChildren(
      ...(names.length > 0 ? [el("p", { className: "command" }, `Your files: ${listed}. `, forget)] : []),
      ...remarks.map((text) => el("aside", { role: "alert" }, text)),
    );
    this.check();
    this.taken.scrollIntoView({ block: "start" });
  }

  /** The words after `check`. A student's matrix and vector lie beside their result, and are found there. */
  private question(): string[] {
    const choice = this.against.value || wholeSheet;
    if (choice === wholeSheet) return ["work", "--sheet", "all", ...this.desk.taskOptions()];
    const results = this.latest.filter((path) => !/_(matrix|vector)\.[^/]*$/.test(path)).map((path) => `work/${path}`);
    return [...results, ...(choice === ownProblem ? this.desk.problemOptions() : [choice, ...this.desk.taskOptions()])];
  }

  private check(): void {
    this.summary.replaceChildren();
    this.marks.replaceChildren();
    if (this.desk.work.size === 0) return;
    this.jobs.check.start({
      program: this.desk.lab.program,
      args: ["check", ...this.question(), ...forPage, "--json"],
      files: this.desk.allFiles(),
      then: async (result) => {
        if (this.desk.work.size > 0) this.showMarks(result);
        await this.compareIds();
      },
    });
  }

  /** The sheet in a starter's folder names the ID that its numbers are for. */
  private async compareIds(): Promise<void> {
    const sheet = await this.desk.work.get(`${this.desk.lab.id}_tasks.md`)?.text();
    const own = /^# .*?Tasks(?: for (.*))? \(.*\)/.exec(sheet ?? "");
    const id = own?.[1]?.replace(/\\(.)/g, "$1") ?? "";
    if (!own || id.toLowerCase() === recall("student").trim().toLowerCase()) return;
    const adopt = button(id ? `Check as ${id}` : "Check without an ID", () => {
      this.student.value = id;
      this.student.dispatchEvent(new Event("input"));
    });
    this.summary.append(el("aside", {}, "Your folder was made for other numbers than the ID above gives. ", adopt));
  }

  private showMarks(result: Result): void {
    const { score, max_score: most, tasks } = factsOf(result);
    const student = recall("student").trim();
    const total = `${String(score)} of ${String(most)} points, for ${student ? `the ID ${student}` : "the common numbers"}`;
    this.summary.replaceChildren(...(score === undefined ? [] : [el("p", { className: "score" }, total)]));
    if (tasks?.every(({ missing }) => missing) && !this.desk.work.has("parameters.txt")) {
      const advice = [...this.desk.work.keys()].some((name) => /\.(zip|7z|rar|tar|t?gz)$/i.test(name))
        ? "This page cannot look into an archive. Unpack it, and drop its folder."
        : "No file has a name that the sheet asks for. Rename it, or say above what to check it against.";
      this.summary.append(el("aside", {}, advice));
    }
    this.marks.classList.toggle("whole", tasks !== undefined);
    this.marks.replaceChildren(...outputOf({ ...result, stdout: "" }));
  }
}
