// Explore: `solve`, run again at each change of a control.
import type { Result } from "../../messages.ts";
import type { Desk } from "../desk.ts";
import { button, copyButton, el } from "../parts/dom.ts";
import { Job } from "../parts/job.ts";
import { forPage, messageOf, outputOf, reportOf } from "../parts/output.ts";
import { saveButtons } from "../parts/saving.ts";
import { Controls, type Help } from "./controls.ts";
import { commandLine, optionsOf } from "./settings.ts";
import type { View } from "./view.ts";

export class Explore implements View {
  readonly element = el("div", { className: "explore" });
  private readonly job = new Job();
  private readonly studyJob = new Job();
  private readonly stage = el("div", { className: "figures" });
  private readonly text = el("div", { className: "findings" });
  private readonly command = el("code");
  private readonly study = el("div");
  private controls: Controls | undefined;
  private addressTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly desk: Desk) {
    const then = (result: Result): void => {
      if (result.status === 0) this.layOut(JSON.parse(result.stdout) as Help);
      else this.element.replaceChildren(messageOf(result.stderr));
    };
    this.job.start({ program: desk.lab.program, args: ["solve", "--help", "--json"], then });
  }

  enter(query: URLSearchParams): void {
    if (query.toString()) this.desk.explored = [...query];
    this.controls?.write(this.desk.explored);
    this.solve();
    if (this.addressTimer !== undefined) this.updateAddress();
  }

  private layOut(help: Help): void {
    this.controls = new Controls(this.desk.lab, help, (change) => {
      const before = this.address();
      this.solve();
      if (change === "leap") {
        history.replaceState(null, "", before);
        history.pushState(null, "", this.address());
      }
      this.updateAddress();
    });
    const buttons = el(
      "div",
      { className: "buttons" },
      copyButton("Copy the command", () => this.command.textContent),
      copyButton("Copy a link to this", () => new URL(this.address(), location.href).href),
      button("Study the convergence", () => {
        this.runStudy();
      }),
    );
    const terminal = [el("h2", {}, "The same in a terminal"), el("pre", {}, this.command), buttons];
    this.element.append(
      el("div", { className: "stage" }, this.stage, this.job.element),
      this.controls.element,
      this.text,
      el("div", { className: "terminal" }, ...terminal, this.studyJob.element, this.study),
    );
    this.enter(new URLSearchParams());
  }

  private address(): string {
    return `#${this.desk.lab.id}/explore?${new URLSearchParams(this.desk.explored).toString()}`;
  }

  /** After a pause, since browsers refuse an address that changes too often. */
  private updateAddress(): void {
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => {
      if (this.element.isConnected) history.replaceState(null, "", this.address());
    }, 150);
  }

  private solve(): void {
    if (!this.controls) return;
    const { program } = this.desk.lab;
    this.desk.explored = this.controls.read();
    const args = ["solve", ...optionsOf(this.desk.explored), "--show-mesh"];
    this.command.textContent = commandLine(program, args);
    this.study.replaceChildren();
    this.job.start({ program, args: [...args, ...forPage], then: (result) => this.show(result) });
  }

  /** After an error the last good figure stays, and is marked as old. */
  private async show(result: Result): Promise<void> {
    const report = reportOf(result);
    const figure = report?.querySelector("figure");
    await Promise.allSettled(Array.from(figure?.querySelectorAll("img") ?? [], (image) => image.decode()));
    this.controls?.clearError();
    this.element.classList.toggle("old", !figure);
    if (!report || !figure) return this.controls?.showError(result.stderr);
    const scrolled = this.stage.querySelector(".panels")?.scrollLeft ?? 0;
    this.stage.replaceChildren(figure);
    if (scrolled > 0) figure.querySelector(".panels")?.scrollTo(scrolled, 0);
    this.text.replaceChildren(report, saveButtons("solution", result.files));
  }

  private runStudy(): void {
    const options = optionsOf(this.desk.explored);
    this.studyJob.start({
      program: this.desk.lab.program,
      args: ["study", ...options, ...forPage],
      then: (result) => {
        const command = el("pre", {}, commandLine(this.desk.lab.program, ["study", ...options]));
        this.study.replaceChildren(
          el("h2", {}, "Convergence"),
          command,
          ...outputOf(result),
          saveButtons("study", result.files),
        );
      },
    });
  }
}
