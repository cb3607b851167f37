// The page, used as a student uses it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { browser, drop, folderWith, narrow, native, root, withPage } from "./browser.ts";

after(() => browser.close());

const figure = (page) => page.locator(".stage img").first().getAttribute("src");
const svgOf = (source) => Buffer.from(source.split(",")[1], "base64").toString();
const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const see = (page, text) => page.getByText(text).first().waitFor();

async function newFigure(page, act) {
  const old = await figure(page);
  await act();
  await page.waitForFunction((old) => document.querySelector(".stage img").src !== old, old);
  return svgOf(await figure(page));
}

async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await saved.path());
}

/** Three-point differences for lab 1's first task with the common numbers, by Gauss-Seidel. */
function firstAnswer(sign) {
  const [h, u] = [1 / 20, Array(21).fill(0)];
  const f = (x) => sign * (3 * Math.exp(x) + 1.5 * Math.sin(5 * x));
  for (let sweep = 0; sweep < 3000; ++sweep) {
    for (let i = 1; i < 20; ++i) u[i] = (h * h * f(i * h) + u[i - 1] + u[i + 1]) / (2 + 2 * h * h);
  }
  return u.map((value, i) => `${i * h} ${value}\n`).join("");
}

test("the page is one small file", () => {
  assert.ok(statSync(path.join(root, "build-web/bvplab.html")).size < 6e6);
});

test("a slider changes the figure, the command and the address, and the address brings all back", () =>
  withPage("", async (page) => {
    const drawn = await newFigure(page, () => page.getByRole("slider", { name: "n, slider" }).press("ArrowRight"));
    for (const title of ["uniform mesh, n = 10", "The error", "The mesh"]) assert.ok(drawn.includes(title), title);
    await newFigure(page, () => page.getByRole("slider", { name: "c, slider" }).press("End"));
    await page.waitForURL(/n=10&param=c%3D10000/);
    const shown = await figure(page);

    // The command, pasted into a shell, gives the data that the page saves.
    const folder = folderWith();
    const command = await page.locator(".terminal code").innerText();
    const words = spawnSync("sh", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" })
      .stdout.trim()
      .split("\n");
    native(words[0], [...words.slice(1), "--out", ".", "--no-plot"], folder);
    assert.equal(
      String(await download(page, "Save solution.dat")),
      readFileSync(path.join(folder, "solution.dat"), "utf8"),
    );
    assert.equal(String(await download(page, "Save solution.svg")), svgOf(shown));

    await withPage(new URL(page.url()).hash, async (other) => assert.equal(await figure(other), shown));
    await press(page, "Study the convergence");
    await page.locator(".terminal img").waitFor();
  }));

test("a formula's error shows at its place, the figure stays, and a new name can get a slider", () =>
  withPage("#lab1/explore", async (page) => {
    const good = await figure(page);
    await page.getByLabel("At the right end").fill("u' + q*u = 1");
    assert.equal(await page.locator(".controls mark").innerText(), "q");
    assert.equal(await page.locator("[aria-invalid]").getAttribute("name"), "right");
    assert.equal(await figure(page), good);
    await newFigure(page, () => press(page, "Give q a slider"));
    await newFigure(page, () => page.getByRole("slider", { name: "q, slider" }).press("ArrowRight"));
    assert.equal(await page.locator(".controls aside").count(), 0);
    await newFigure(page, () => page.getByLabel("Start from an example").selectOption("A point load"));
    await newFigure(page, () => page.goBack());
    assert.equal(await page.getByLabel("At the right end").inputValue(), "u' + q*u = 1");
    await page.getByLabel("Equation").fill("-u'' + cu = 1");
    await see(page, "write c*u");
  }));

test("a long run can be cancelled, and the page lives on", () =>
  withPage("#lab1/explore?ode=-u''=1&n=1500&solver=jacobi", async (page) => {
    await press(page, "Cancel");
    await see(page, "cancelled");
    await page.getByLabel("n", { exact: true }).fill("5");
    assert.match(svgOf(await figure(page)), /n = 5</);
  }));

test("every view of every lab works on a phone, with labelled controls and no link that leads nowhere", () =>
  withPage(
    "",
    async (page) => {
      const inspect = async (address, ready) => {
        await page.evaluate((address) => (location.hash = address), address);
        await page.waitForFunction(
          (address) => !address.includes("/") || document.querySelector(`#tabs [aria-current][href="${address}"]`),
          address,
        );
        await page.locator(ready).first().waitFor({ state: "attached", timeout: 120_000 });
        const faults = await page.evaluate(() => [
          ...(document.documentElement.scrollWidth > innerWidth ? ["too wide"] : []),
          ...Array.from(document.querySelectorAll("input, select"))
            .filter((one) => !one.labels.length && !one.ariaLabel)
            .map((one) => one.outerHTML),
          ...Array.from(document.querySelectorAll("a[href]"), (link) => link.getAttribute("href")).filter(
            (href) => href !== "#" && !document.getElementById(`text-${href.slice(1).split("/")[0]}`),
          ),
          ...Array.from(document.querySelectorAll("[role=alert], merror, img:not([alt])"), (one) => one.outerHTML),
          ...(document.querySelector("main").innerText.match(/\$|\\[a-z]{2,}|^Error: .*/gm) ?? []),
        ]);
        assert.deepEqual(faults, [], address);
      };
      for (let k = 1; k <= 7; ++k) {
        await inspect(`#lab${k}/read`, "article math");
        await inspect(`#lab${k}/work`, ".work .equations math");
        await inspect(`#lab${k}/report`, ".exercise img");
        await inspect(`#lab${k}/explore`, ".stage img");
        const examples = page.getByLabel("Start from an example");
        for (let index = 2; index < (await examples.locator("option").count()); ++index)
          await newFigure(page, () => examples.selectOption({ index }));
      }
      await inspect("#theory", "article math");
    },
    { viewport: narrow },
  ));

test("a handout's commands run in place, and its links lead on", () =>
  withPage("#lab3/read", async (page) => {
    const lines = page.locator(".line:has(button)");
    assert.equal(
      await lines.count(),
      readFileSync(path.join(root, "lab03_mixed/README.md"), "utf8").match(/^build\/bin\//gm).length,
    );
    for (const line of await lines.all()) await line.getByRole("button").click();
    for (const text of ["after the boundary conditions", "Written to work/", "Next: do the task"])
      await see(page, text);
    await page.locator(".output [role=alert]").waitFor(); // the one that is marked as refused
    await page.locator('article a[href="#lab4"]').click();
    await page.getByRole("heading", { name: "Lab 4" }).waitFor();
  }));

test("a wrong file is diagnosed, and its mended version takes its place", () =>
  withPage("#lab1/read", async (page) => {
    await drop(page, path.join(folderWith({ "lab1_fd.dat": firstAnswer(-1) }), "lab1_fd.dat"));
    await see(page, "The mistake: load-sign");
    await see(page, "1 of 20 points");
    await page.locator(".marks img").first().waitFor();
    await page
      .getByLabel("Choose files")
      .setInputFiles(path.join(folderWith({ "lab1_fd.dat": firstAnswer(1) }), "lab1_fd.dat"));
    await see(page, "2 of 20 points");
    await page.getByLabel("Your ID").fill("s7");
    await see(page, "0 of 20 points, for the ID s7");
  }));

test("a folder is checked whole; a file with another name, against a task; and Matlab's own file has a cure", () =>
  withPage("#lab1/work", async (page) => {
    const matlab = readFileSync(path.join(root, "common/testing/data/answers/right/octave_v6.mat"));
    await drop(
      page,
      folderWith({ "results/lab1_fd.dat": firstAnswer(1), "lab1_p1.mat": matlab, ".git/lab1_fd.dat": "" }),
    );
    await see(page, "2 of 20 points");
    await see(page, "'-ascii'");
    await press(page, "Forget them");
    await drop(page, path.join(folderWith({ "u.txt": firstAnswer(1) }), "u.txt"));
    await see(page, "No file has a name that the sheet asks for");
    await page.getByLabel("Check against").selectOption({ label: "one task: Finite differences" });
    await see(page, "2 of 2 points");
  }));

test("a starter downloads with the student's numbers, runs, and is told what to do next", () =>
  withPage("#lab1/work", async (page) => {
    await page.getByLabel("Your ID").fill("s7");
    await page.getByLabel("Your language").selectOption("python");
    const files = unzipSync(await download(page, "Download the starter"));
    const expected = folderWith();
    native("lab01_dirichlet", ["start", ".", "--student", "s7"], expected);
    assert.equal(strFromU8(files["parameters.txt"]), readFileSync(path.join(expected, "parameters.txt"), "utf8"));
    const folder = folderWith(files);
    spawnSync("/usr/bin/python3", ["lab1.py"], { cwd: folder });
    await drop(page, folder);
    await see(page, /Next: write \w+, in part1.py/);
    await see(page, "Not done yet");
    await page.getByLabel("Your ID").fill("s8");
    await press(page, "Check as s7");
    await see(page, "for the ID s7");

    // The next lab's starter leaves the student's own work alone.
    await page.getByRole("link", { name: "Lab 2" }).click();
    await page.getByRole("heading", { name: "Lab 2" }).first().waitFor();
    await drop(page, folder);
    await see(page, "of 20 points");
    const more = Object.keys(unzipSync(await download(page, "Download the starter")));
    assert.deepEqual([more.includes("lab2.py"), more.includes("part1.py")], [true, false]);
  }));

test("text from a file, an ID or the address stays text", () => {
  const text = `<img id=planted src=x onerror=alert(1)>"'`;
  return withPage(
    `#lab1/explore?${new URLSearchParams({ ode: text, method: text, param: text, out: "/x" })}`,
    async (page) => {
      await page.locator(".controls aside").waitFor();
      assert.equal(await page.getByLabel("Equation").inputValue(), text);
      assert.doesNotMatch(await page.locator(".terminal code").innerText(), /--out/);
      assert.equal(await page.locator("#planted").count(), 0);
      await drop(page, folderWith({ "lab1_fd.dat": text, [`${text}.dat`]: text }));
      await page.getByLabel("Your ID").fill(text);
      await see(page, `for the ID ${text}`);
      await page.getByText(`Tasks for ${text}`).waitFor({ state: "attached" });
      assert.equal(await page.locator("#planted").count(), 0);
    },
  );
});

test("an assistant builds the page with their own tasks, and a faulty file stops the build", async () => {
  const tasks =
    "[rod]\ntitle = A rod </script>\na = 0\nb = 1\nc = 0\nf = 2\nbc = D\nmesh = ../nodes.txt # three\nmethod = p1\n";
  const folder = folderWith({
    "week 3/rod.ini": tasks,
    "nodes.txt": "0 0.25 1",
    "bad.ini": "[rod]\nf = sin(\n",
    "rod.dat": "0 0\n0.25 0.1875\n1 0\n",
  });
  const file = path.join(folder, "own.html");
  const build = (choice) =>
    spawnSync(
      "npm",
      ["--silent", "run", "build", "--", path.join(root, "build-web"), file, folder, "--tasks", choice],
      { encoding: "utf8" },
    );
  for (const [choice, message] of [
    ["3=bad.ini", /bad.ini, line 2/],
    ["9=bad.ini", /LAB=FILE/],
    ["3=no.ini", /no file/],
  ]) {
    const { status, stderr } = build(choice);
    assert.equal(status, 2, stderr);
    assert.match(stderr, message);
  }
  assert.equal(build("3=week 3/rod.ini").stderr, "");
  const use = async (page) => {
    await drop(page, path.join(folder, "rod.dat"));
    await see(page, "1 of 1 points");
    await see(page, "A rod </script> (rod.dat)");
  };
  await withPage("#lab3/work", use, { file });
});
