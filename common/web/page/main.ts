// The page's frame: the address chooses a lab and one of its views, or a page of the manual.
import { course } from "./course.ts";
import { Desk } from "./desk.ts";
import { el } from "./parts/dom.ts";
import { run } from "./run.ts";
import { Explore } from "./views/explore.ts";
import { read, report } from "./views/read.ts";
import type { View } from "./views/view.ts";
import { Work } from "./views/work.ts";

window.bvplab = { run };

const desks = course.labs.map((lab) => new Desk(lab));
const tabs = new Map<string, { title: string; make: (desk: Desk) => View }>([
  ["read", { title: "Read", make: (desk) => read(desk.lab.id, desks) }],
  ["explore", { title: "Explore", make: (desk) => new Explore(desk) }],
  ["work", { title: "Work", make: (desk) => new Work(desk) }],
  ["report", { title: "Report", make: report }],
]);
/** A view keeps what is in it while another is shown. */
const views = new Map<string, View>();
let desk = desks[0] as Desk;

function part(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function link(href: string, text: string, isCurrent: boolean, title: string = ""): HTMLElement {
  return el("a", { href, title, ariaLabel: title || null, ariaCurrent: isCurrent ? "page" : null }, text);
}

function showAddress(): View {
  const [, id = "", rest = "", query = ""] = /^#([^/?]*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  const page = course.pages.find((one) => one.id === id);
  const named = desks.find(({ lab }) => lab.id === id);
  desk = named ?? desk;
  const tab = tabs.has(rest) && !page ? rest : named || page ? "read" : "explore";
  const key = page ? id : `${desk.lab.id}/${tab}`;
  const view = views.get(key) ?? (page ? undefined : tabs.get(tab)?.make(desk)) ?? read(id, desks);
  views.set(key, view);

  const title = page?.title ?? desk.lab.title;
  document.title = `${title} · bvplab`;
  part("title").textContent = title;
  part("welcome").hidden = Boolean(named ?? page);
  part("labs").replaceChildren(
    ...desks.map(({ lab }, k) => link(`#${lab.id}/${tab}`, String(k + 1), !page && lab === desk.lab, lab.title)),
    link("#theory", "Theory", id === "theory"),
  );
  part("tabs").hidden = Boolean(page);
  part("tabs").replaceChildren(
    ...Array.from(tabs, ([name, one]) => link(`#${desk.lab.id}/${name}`, one.title, name === tab)),
  );
  document.body.className = tab;
  part("view").replaceChildren(view.element);
  view.enter?.(new URLSearchParams(query));
  const section = Array.from(view.element.querySelectorAll<HTMLElement>("[data-anchor]")).find(
    (one) => one.dataset["anchor"] === rest,
  );
  if (section) section.scrollIntoView();
  else scrollTo(0, 0);
  return view;
}

addEventListener("hashchange", () => {
  showAddress();
  part("title").focus({ preventScroll: true });
});

// Files may be dropped on any view. A browser would otherwise leave the page to show them.
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const address = `#${desk.lab.id}/work`;
  if (location.hash !== address) history.pushState(null, "", address);
  const view = showAddress();
  if (view instanceof Work) void view.drop(event.dataTransfer);
});

showAddress();
