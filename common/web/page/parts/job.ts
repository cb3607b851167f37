// One place on the page that runs things. The latest wish wins, and a long run shows a button that cancels it.
import type { Inputs, Result } from "../../messages.ts";
import { button, el } from "./dom.ts";

/** In milliseconds. A shorter run is left to finish, since a new worker would take longer. */
const long = 400;

export interface Wish {
  program: string;
  args: string[];
  files?: Inputs;
  then: (result: Result) => void | Promise<void>;
}

export class Job {
  readonly element = el("div", { className: "job", role: "status" });
  private next: Wish | undefined;
  private running: { stop: AbortController; isLong: boolean } | undefined;

  start(wish: Wish): void {
    this.next = wish;
    if (!this.running) void this.work();
    else if (this.running.isLong) this.running.stop.abort();
  }

  private async work(): Promise<void> {
    for (let wish = this.next; wish; wish = this.next) {
      this.next = undefined;
      const running = (this.running = { stop: new AbortController(), isLong: false });
      const timer = setTimeout(() => {
        this.becomeLong(running);
      }, long);
      const result = await window.bvplab.run(wish.program, wish.args, wish.files, running.stop.signal);
      clearTimeout(timer);
      this.element.replaceChildren();
      if (!(running.stop.signal.aborted && this.isOvertaken())) await wish.then(result);
    }
    this.running = undefined;
  }

  private isOvertaken(): boolean {
    return this.next !== undefined;
  }

  private becomeLong(running: { stop: AbortController; isLong: boolean }): void {
    running.isLong = true;
    const cancel = (): void => {
      running.stop.abort();
    };
    if (this.isOvertaken()) cancel();
    else this.element.replaceChildren("Computing… ", button("Cancel", cancel));
  }
}
