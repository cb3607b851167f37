// A number with a slider that stops at round values, and a box for any other.
import { el, newId, textBox } from "./dom.ts";

function steps(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, k) => first + k);
}

function decades(first: number, last: number): number[] {
  const round = (power: number): number[] => [1, 1.5, 2, 3, 5, 7].map((m) => Number(`${String(m)}e${String(power)}`));
  return [...steps(first, last - 1).flatMap(round), Number(`1e${String(last)}`)];
}

/** By the name: a count of nodes, a small number, a place, or a number of any sign and size. */
function stopsFor(name: string): number[] {
  const elements = steps(2, 9).flatMap((power) => [5, 6, 7, 8].map((m) => m * 2 ** power));
  if (name === "n") return [...steps(1, 18), ...elements.map((count) => count - 1)];
  if (name === "tol") return decades(-7, -1);
  if (/^(eps|nu$)/.test(name)) return decades(-10, 0);
  if (/^x./.test(name)) return steps(1, 99).map((k) => k / 100);
  return [...decades(-1, 2).map((value) => -value), 0, ...decades(-1, 4)];
}

function shown(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value);
}

export class Slider {
  readonly element: HTMLElement;
  readonly box = textBox({ id: newId() });
  private readonly range = el("input", { type: "range", min: "0" });
  private stops: number[] = [];

  constructor(
    readonly name: string,
    value: string,
  ) {
    this.range.ariaLabel = `${name}, slider`;
    this.range.oninput = () => {
      this.box.value = this.range.ariaValueText = shown(this.stops[this.range.valueAsNumber] ?? 0);
    };
    this.box.oninput = () => {
      this.placeThumb();
    };
    this.element = el(
      "div",
      { className: "slider" },
      el("label", { htmlFor: this.box.id }, name),
      this.range,
      this.box,
    );
    this.value = value;
  }

  /** As typed, which may be a formula such as pi^2. */
  get value(): string {
    return this.box.value.trim();
  }

  set value(text: string) {
    this.box.value = text;
    this.placeThumb();
  }

  private placeThumb(): void {
    const value = Number(this.value.replace(",", "."));
    const own = Number.isFinite(value) && this.value !== "" ? [value] : [];
    this.stops = [...new Set([...stopsFor(this.name), ...own])].sort((a, b) => a - b);
    this.range.max = String(this.stops.length - 1);
    if (own.length > 0) this.range.value = String(this.stops.indexOf(value));
    this.range.ariaValueText = this.value;
  }
}
