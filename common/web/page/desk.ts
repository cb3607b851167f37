// What the views of one lab share: the student's files and ID, and the problem that they explore.
import type { Lab } from "../course.ts";
import type { Inputs } from "../messages.ts";
import { fromBase64 } from "./course.ts";
import { firstExample, optionsOf, type Settings } from "./views/settings.ts";

export type Remembered = "student" | "language";

const remembered = new Map<Remembered, string>();

/** From the last visit, where the browser allows that. */
export function recall(key: Remembered): string {
  try {
    return remembered.get(key) ?? localStorage.getItem(`bvplab ${key}`) ?? "";
  } catch {
    return "";
  }
}

export function remember(key: Remembered, value: string): void {
  remembered.set(key, value);
  try {
    localStorage.setItem(`bvplab ${key}`, value);
  } catch {
    // It then lasts until the page is closed.
  }
}

export class Desk {
  /** By their paths in the folder work/. */
  work = new Map<string, File>();
  explored: Settings;

  constructor(readonly lab: Lab) {
    this.explored = firstExample(lab);
  }

  /** The options that choose this student's tasks. */
  taskOptions(): string[] {
    const student = recall("student").trim();
    return [...(this.lab.tasks ? ["--tasks", this.lab.tasks.path] : []), ...(student ? [`--student=${student}`] : [])];
  }

  problemOptions(): string[] {
    return optionsOf(this.explored, "problem");
  }

  taskFiles(): Inputs {
    return Object.fromEntries(
      Object.entries(this.lab.tasks?.files ?? {}).map(([path, text]) => [path, fromBase64(text)]),
    );
  }

  allFiles(): Inputs {
    const work = Object.fromEntries(Array.from(this.work, ([path, file]) => [`work/${path}`, file]));
    return { ...this.taskFiles(), "work/": "", ...work };
  }
}
