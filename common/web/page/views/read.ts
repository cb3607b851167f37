// Read: a handout or a page of the manual, with a button on each command. And the report of an exercise.
import type { Desk } from "../desk.ts";
import { button, el } from "../parts/dom.ts";
import { Job } from "../parts/job.ts";
import { forPage, outputOf } from "../parts/output.ts";
import { saveButtons } from "../parts/saving.ts";
import type { View } from "./view.ts";

/** `start` and `check` go by the student's ID and files, as under Work. */
function runInto(output: HTMLElement, job: Job, desk: Desk, args: string[]): void {
  const verb = args[0] ?? "";
  const tasks = ["start", "check", "tasks"].includes(verb) && !args.includes("--student") ? desk.taskOptions() : [];
  job.start({
    program: desk.lab.program,
    args: [...args, ...tasks, ...(["start", "tasks"].includes(verb) ? [] : forPage)],
    files: verb === "check" ? desk.allFiles() : desk.taskFiles(),
    then: (result) => {
      output.replaceChildren(...outputOf(result), saveButtons(desk.lab.id, result.files));
    },
  });
}

function addButton(line: HTMLElement, desks: Desk[]): void {
  const [program, ...args] = JSON.parse(line.dataset["words"] ?? "[]") as string[];
  const desk = desks.find(({ lab }) => lab.program === program);
  if (!desk) return;
  const [job, output] = [new Job(), el("div", { className: "output" })];
  const run = button("Run", () => {
    const hides = output.hasChildNodes();
    run.textContent = hides ? "Run" : "Hide";
    run.ariaExpanded = String(!hides);
    output.replaceChildren(...(hides ? [] : [""]));
    output.hidden = hides;
    if (!hides) runInto(output, job, desk, args);
  });
  run.title = line.textContent;
  line.append(run);
  line.after(job.element, output);
  if (args[0] !== "start") return;
  const link = el("a", { href: `#${desk.lab.id}/work` }, "Work");
  const text =
    " does all this for you: it takes your ID, saves the starter, and checks the files that you drop. In a terminal it is:";
  line.parentElement?.before(el("p", { className: "next" }, "On this page, ", link, text));
}

export function read(id: string, desks: Desk[]): View {
  const template = document.getElementById(`text-${id}`) as HTMLTemplateElement;
  const element = el("article", {}, document.importNode(template.content, true));
  for (const line of element.querySelectorAll<HTMLElement>("[data-words]")) addButton(line, desks);
  return { element };
}

export function report(desk: Desk): View {
  const [job, output] = [new Job(), el("div", { className: "exercise" })];
  return {
    element: el("article", {}, job.element, output),
    enter: () => {
      if (!output.querySelector(".report")) runInto(output, job, desk, []);
    },
  };
}
