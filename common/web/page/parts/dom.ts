// Making elements. A string always becomes text, never markup.

type Child = Node | string;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(text: string, onclick: () => void): HTMLButtonElement {
  return el("button", { type: "button", onclick }, text);
}

export function textBox(properties: Partial<HTMLInputElement> = {}): HTMLInputElement {
  return el("input", { type: "text", spellcheck: false, autocomplete: "off", autocapitalize: "off", ...properties });
}

export function select(choices: [value: string, text: string][]): HTMLSelectElement {
  return el("select", {}, ...choices.map(([value, text]) => el("option", { value }, text)));
}

let ids = 0;
export function newId(): string {
  return `id${String(++ids)}`;
}

/** A control under its label. */
export function field(label: string, control: HTMLElement): HTMLElement {
  control.id = newId();
  return el("div", { className: "field" }, el("label", { htmlFor: control.id }, label), control);
}

export function copyButton(label: string, text: () => string): HTMLButtonElement {
  const copy = button(label, () => {
    void Promise.resolve()
      .then(() => navigator.clipboard.writeText(text()))
      .then(
        () => (copy.textContent = "Copied"),
        () => prompt("Copy this:", text()),
      );
    setTimeout(() => (copy.textContent = label), 1500);
  });
  return copy;
}
