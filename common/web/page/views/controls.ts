// The controls of Explore. They alone hold its state, so what is shown is what is run.
import type { Lab } from "../../course.ts";
import { button, el, field, newId, select, textBox } from "../parts/dom.ts";
import { messageOf } from "../parts/output.ts";
import { Slider } from "../parts/slider.ts";
import { examplesOf, formulaOptions, type Settings } from "./settings.ts";

/** From `solve --help --json`. */
export interface Help {
  options: { name: string; choices: { word: string; help: string }[] }[];
}

/** A leap to an example gets an entry in the history, so that Back returns to what was typed. */
export type Change = "step" | "leap";

const labels = {
  ode: "Equation",
  a: "From x =",
  b: "to x =",
  left: "At the left end",
  right: "At the right end",
  exact: "Exact solution, if known",
  mean: "Mean of u, if the ends leave it open",
  method: "Scheme",
  mesh: "Mesh",
  load: "Rule for the load",
  mass: "Mass",
  coefficients: "Coefficients",
  convection: "Convection",
  diffusion: "Diffusion",
  closure: "Slope at an end (FD)",
  solver: "Solver",
};
type Option = keyof typeof labels;

function isFormula(option: string): boolean {
  return formulaOptions.some((name) => name === option);
}

function menu(option: Option, help: Help): HTMLSelectElement {
  const choices = help.options.find(({ name }) => name === option)?.choices ?? [];
  return select(choices.map(({ word, help }) => [word, help && option === "method" ? `${word}: ${help}` : word]));
}

export class Controls {
  readonly element: HTMLElement;
  private readonly fields = new Map<string, HTMLInputElement | HTMLSelectElement>();
  private readonly n = new Slider("n", "9");
  private readonly tol = new Slider("tol", "1e-4");
  /** Each stays when its name leaves the formulas, and shows again when the name returns. */
  private readonly parameters = new Map<string, Slider>();
  private readonly sliders = el("div", { className: "sliders" }, this.n.element, this.tol.element);
  private readonly more = el("details", {}, el("summary", {}, "More choices"));
  private readonly examples: HTMLSelectElement;

  constructor(
    private readonly lab: Lab,
    help: Help,
    private readonly changed: (change: Change) => void,
  ) {
    const make = (option: Option): HTMLElement => {
      const control = isFormula(option) ? textBox({ className: "formula" }) : menu(option, help);
      control.name = option;
      this.fields.set(option, control);
      return field(labels[option], control);
    };
    const row = (...options: Option[]): HTMLElement => el("div", { className: "row" }, ...options.map(make));
    this.examples = select([["", "your own"], ...examplesOf(lab).map(({ title }): [string, string] => [title, title])]);
    this.more.append(row("exact"), row("mean"), row("load", "mass"), row("convection", "diffusion"));
    this.more.append(row("coefficients", "closure"), row("solver"));
    this.element = el("div", { className: "controls" }, row("ode"), this.sliders, row("a", "b"), row("left", "right"));
    this.element.append(row("method"), row("mesh"), field("Start from an example", this.examples), this.more);
    this.element.oninput = ({ target }) => {
      const example = examplesOf(lab).find(({ title }) => title === this.examples.value);
      if (target === this.examples && example) this.write(example.settings);
      else if (target instanceof HTMLInputElement && isFormula(target.name)) this.examples.value = "";
      changed(target === this.examples ? "leap" : "step");
    };
  }

  write(settings: Settings): void {
    const given = new Map(settings);
    for (const [option, control] of this.fields) {
      control.value = given.get(option) ?? (option === "method" ? "p1" : "");
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
      if (given.has(option) && this.more.contains(control)) this.more.open = true;
    }
    this.n.value = given.get("n") ?? "9";
    this.tol.value = given.get("tol") ?? "1e-4";
    this.setParameter("c", "1");
    this.setParameter("eps", "0.01");
    for (const [option, text] of settings.slice(0, 100)) {
      const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/.exec(text) ?? [];
      if (option === "param" && name && value) this.setParameter(name, value);
    }
    const isShown = (one: Settings): boolean => new Map(one).get("ode") === given.get("ode");
    this.examples.value = examplesOf(this.lab).find(({ settings }) => isShown(settings))?.title ?? "";
  }

  /** What differs from the defaults of `solve`. The sliders that play no part are hidden. */
  read(): Settings {
    const settings: Settings = [];
    for (const [option, control] of this.fields) {
      const isDefault = control instanceof HTMLSelectElement && control.selectedIndex === 0 && option !== "method";
      if ((control.value.trim() || option === "ode") && !isDefault) settings.push([option, control.value.trim()]);
    }
    const formulas = settings.filter(([option]) => isFormula(option)).map(([, text]) => text);
    const names = new Set(
      formulas
        .join(" ")
        .replace(/[εϵ]/g, " eps ")
        .match(/[\d.]+[eEdD][+-]?\d+|[A-Za-z_]\w*/g),
    );
    const adapts = this.fields.get("mesh")?.value === "adaptive";
    [this.n.element.hidden, this.tol.element.hidden] = [adapts, !adapts];
    settings.push(adapts ? ["tol", this.tol.value] : ["n", this.n.value]);
    for (const [name, slider] of this.parameters) {
      slider.element.hidden = !names.has(name);
      if (names.has(name)) settings.push(["param", `${name}=${slider.value}`]);
    }
    return settings;
  }

  clearError(): void {
    this.element.querySelector("aside")?.remove();
    for (const control of this.element.querySelectorAll("[aria-invalid]")) {
      control.removeAttribute("aria-invalid");
      control.removeAttribute("aria-describedby");
    }
  }

  /** Puts a lab's message under the control that it names, or else under the equation's sliders. */
  showError(stderr: string): void {
    const [origin = "", option = ""] = /(?<=^error: )--([a-z]+): /m.exec(stderr) ?? [];
    const control = this.fields.get(option);
    const [advice = "", name] = / \(a constant of your own needs a param (\w+)=VALUE\)/.exec(stderr) ?? [];
    const message = messageOf(stderr.replace(control ? origin : "", "").replace(advice, ""));
    message.id = newId();
    const [, factor, variable] = /^([A-Za-z]|eps)([uxy])$/.exec(name ?? "") ?? [];
    if (factor && variable) {
      message.append(`For a product, write ${factor}*${variable}.`);
    } else if (name) {
      message.append(
        button(`Give ${name} a slider`, () => {
          this.setParameter(name, /^x./.test(name) ? "0.5" : "1");
          this.changed("step");
          this.parameters.get(name)?.box.focus();
        }),
      );
    }
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-describedby", message.id);
    if (control && this.more.contains(control)) this.more.open = true;
    (control?.closest(".row") ?? this.sliders).after(message);
  }

  private setParameter(name: string, value: string): void {
    const slider = this.parameters.get(name) ?? new Slider(["n", "tol"].includes(name) ? `your ${name}` : name, value);
    if (!this.parameters.has(name)) this.sliders.append(slider.element);
    this.parameters.set(name, slider);
    slider.value = value;
  }
}
