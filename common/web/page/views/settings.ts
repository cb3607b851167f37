// What is explored, as the options of `solve` without their dashes. The address holds the same pairs.
import type { Lab } from "../../course.ts";

export type Settings = [option: string, value: string][];

export const formulaOptions = ["ode", "a", "b", "left", "right", "exact", "mean"] as const;

export function optionsOf(settings: Settings, which: "problem" | "all" = "all"): string[] {
  const poses = (option: string): boolean => [...formulaOptions, "param"].includes(option);
  return settings
    .filter(([option]) => which === "all" || poses(option))
    .flatMap(([option, value]) => [`--${option}`, value]);
}

/** In double quotes where those mean the same to every shell. */
export function commandLine(program: string, args: string[]): string {
  const quoted = (word: string): string => {
    if (/^[\w.,/=+-]+$/.test(word)) return word;
    return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
  };
  return [program, ...args].map(quoted).join(" ");
}

export interface Example {
  title: string;
  settings: Settings;
}

function example(title: string, options: Record<string, string>, ...parameters: string[]): Example {
  const all = { a: "0", b: "1", left: "u = 0", right: "u = 0", n: "9", ...options };
  return { title, settings: [...Object.entries(all), ...parameters.map((text): [string, string] => ["param", text])] };
}

const examples: Record<string, Example[]> = {
  lab1: [
    example("A constant load", { ode: "-u'' + c*u = 1" }, "c=1"),
    example("A load on one stretch", { ode: "-u'' + c*u = (0.4 < x < 0.6)" }, "c=1"),
    example("A point load", { ode: "-u'' + c*u = delta(x - x0)" }, "c=1", "x0=0.35"),
  ],
  lab2: [
    example(
      "Free ends",
      { ode: "-u'' + c*u = cos(pi*x)", left: "u' = 0", right: "u' = 0", exact: "cos(pi*x)/(pi^2 + c)" },
      "c=1",
    ),
    example("A rough load", { ode: "-u'' + c*u = x^(-0.25)" }, "c=1"),
  ],
  lab3: [
    example("A cooled end", { ode: "-u'' + c*u = 1", left: "u = 1", right: "u' + k*u = 0" }, "c=1", "k=2"),
    example("A given slope", { ode: "-u'' + c*u = 0", left: "u' = g", right: "u = 1" }, "c=5", "g=1"),
  ],
  lab4: [
    example("A wave, on few elements", { ode: "-u'' + c*u = sin(k*x)", method: "p2", n: "3" }, "c=1", "k=7"),
    example("A kink in an element", { ode: "-u'' + c*u = delta(x - x0)", method: "p2", n: "3" }, "c=1", "x0=0.4"),
  ],
  lab5: [
    example(
      "A smooth load, by a rule",
      { ode: "-u'' + c*u = exp(k*x)", load: "trapezoid", mass: "lumped" },
      "c=1",
      "k=3",
    ),
    example("A load between the nodes", { ode: "-u'' = 100*(x0 < x < x0 + 0.01)", load: "simpson" }, "x0=0.51"),
  ],
  lab6: [
    example("Two materials", { ode: "-(if(x < x0, 1, k)*u')' + c*u = 0", right: "u = 1" }, "c=0", "k=10", "x0=0.53"),
    example("Smooth coefficients", { ode: "-((1 + k*x^2)*u')' + c*exp(x)*u = 1" }, "c=1", "k=5"),
  ],
  lab7: [
    example("Layers of reaction", { ode: "-eps*u'' + c*u = 1", n: "31" }, "c=1", "eps=0.001"),
    example("A layer of convection", { ode: "-eps*u'' + u' = 1", n: "19" }, "eps=0.01"),
    example(
      "Two flows that meet",
      { ode: "-eps*u'' - x*u' = 0", a: "-1", left: "u = -1", right: "u = 1", mesh: "adaptive", tol: "0.001" },
      "eps=1e-4",
    ),
  ],
};

export function examplesOf(lab: Lab): Example[] {
  return examples[lab.id] ?? [];
}

export function firstExample(lab: Lab): Settings {
  return examplesOf(lab)[0]?.settings ?? [];
}
