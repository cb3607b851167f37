// The page's numbers, verdicts and variants are those of the native programs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { browser, folderWith, native, root, run, withPage } from "./browser.ts";

after(() => browser.close());
const labs = readdirSync(root).filter((name) => name.startsWith("lab0"));

/** The two C libraries round exp and sin differently, so numbers agree to round-off, and errors near it in size. */
function assertAlike(page, expected, where) {
  if (typeof expected === "number" && typeof page === "number") {
    assert.ok(Math.abs(page - expected) <= 1e-9 * Math.abs(expected) + 1e-11, `${where}: ${page} for ${expected}`);
  } else if (typeof expected === "object" && expected !== null) {
    assert.deepEqual(Object.keys(page), Object.keys(expected), where);
    // An order is a quotient of two errors, and prose has rounded numbers in it.
    for (const key of Object.keys(expected).filter((key) => !/order|^notes$|^message$/.test(key)))
      assertAlike(page[key], expected[key], `${where}.${key}`);
  } else {
    assert.equal(page, expected, where);
  }
}

async function compare(page, program, args, files = {}) {
  const expected = native(program, [...args, "--json"], folderWith(files));
  const result = await run(page, program, [...args, "--json"], files);
  const where = [program, ...args].join(" ");
  assert.equal(result.status, expected.status, `${where}: ${result.stderr}`);
  assertAlike(JSON.parse(result.stdout), JSON.parse(expected.stdout), where);
  return JSON.parse(result.stdout);
}

test("each solve and study of the handouts gives the native numbers", () =>
  withPage("#theory", async (page) => {
    const commands = await page.$$eval("template", (all) =>
      all.flatMap((one) =>
        Array.from(one.content.querySelectorAll("[data-words]"), (line) => JSON.parse(line.dataset.words)),
      ),
    );
    const chosen = commands.filter(([, verb]) => verb === "solve" || verb === "study");
    assert.ok(chosen.length > 40);
    for (const [program, ...args] of chosen) await compare(page, program, [...args, "--no-files"]);
  }));

test("-u'' = 2 has the nodal values x(1 - x), and its figure is drawn by Gnuplot", () =>
  withPage("#theory", async (page) => {
    const { status, files } = await run(page, labs[0], ["solve", "--c", "0", "--f", "2", "--n", "3", "--out", "here"]);
    assert.equal(status, 0);
    assert.match(files["here/solution.dat"], /\n0 0\n0.25 0.1875\n0.5 0.25\n0.75 0.1875\n1 0\n$/);
    assert.match(files["here/solution.svg"], /GNUPLOT[^]*<\/svg>/);
  }));

test("students get the same sheets and starters", () =>
  withPage("#theory", async (page) => {
    const languages = ["matlab", "python", "fortran", "cpp"];
    for (const [k, lab] of labs.entries()) {
      for (const id of ["s1234567", "007", "Zoë Ünal 学生", " A.B@example.org"]) {
        const args = ["tasks", "--sheet", "all", "--student", id, "--json"];
        const tasksOf = ({ stdout }) => JSON.parse(stdout).tasks;
        assert.deepEqual(tasksOf(await run(page, lab, args)), tasksOf(native(lab, args)));
      }
      const args = ["start", "work", "--language", languages[k % 4], "--student", "s7"];
      const folder = folderWith();
      const names = JSON.parse(native(lab, [...args, "--json"], folder).stdout).files.map((name) => `work/${name}`);
      const { files } = await run(page, lab, args);
      assert.deepEqual(Object.keys(files).sort(), names);
      const anywhere = (text) => text.replace(/\S*(lab0\w+ check|python3 )/g, "$1");
      for (const name of names)
        assert.equal(anywhere(files[name]), anywhere(readFileSync(path.join(folder, name), "utf8")));
    }
  }));

test("right and wrong answers get the same verdicts", () =>
  withPage("#theory", async (page) => {
    const verdicts = new Set();
    for (const lab of labs) {
      const { tasks } = JSON.parse(native(lab, ["tasks", "--student", "s7", "--json"]).stdout);
      const slips = [(u) => u, (u) => -u, (u) => 1.37 * u, (u, i) => (i === 3 ? u + 0.1 : u)];
      const files = {};
      for (const [k, task] of tasks.entries()) {
        const folder = folderWith();
        if (native(lab, ["solve", ...task.options, "--out", ".", "--no-plot"], folder).status !== 0) continue;
        const rows = readFileSync(path.join(folder, "solution.dat"), "utf8")
          .match(/^[^#\n].*/gm)
          .map((row) => row.split(" "));
        files[`work/${task.file}`] = rows.map(([x, u], i) => `${x} ${slips[k % 4](Number(u), i)}\r\n`).join("");
      }
      const result = await compare(page, lab, ["check", "work", "--student", "s7", "--no-files"], files);
      for (const task of result.tasks) verdicts.add(task.mistakes[0] ?? task.verdict);
    }
    for (const verdict of ["correct", "load-sign", "wrong"]) assert.ok(verdicts.has(verdict), [...verdicts].join());
  }));

test("files of each language read alike, and one that cannot be read comes with its cure", () =>
  withPage("#theory", async (page) => {
    for (const kind of ["right", "unreadable"]) {
      const folder = path.join(root, "common/testing/data/answers", kind);
      for (const name of readdirSync(folder)) {
        const args = ["check", name, "--no-files", "--json"];
        const result = await page.evaluate(
          ([lab, args, bytes]) => window.bvplab.run(lab, args, { [args[1]]: new Uint8Array(bytes) }),
          [labs[0], args, [...readFileSync(path.join(folder, name))]],
        );
        if (/\.(mat|npz)$/.test(name)) {
          assert.equal(result.status, 2);
          assert.match(result.stderr, /'-ascii'|numpy.savetxt/);
        } else {
          assertAlike(JSON.parse(result.stdout), JSON.parse(native(labs[0], args, folder).stdout), name);
        }
      }
    }
  }));

test("command lines are split alike, though not by Boost", () =>
  withPage("#theory", async (page) => {
    for (const line of [
      "solve --n=3 --f=-1 --c -2",
      "--n 3 solve --title -- --title --",
      "solve --n",
      "solve --n=",
      "solve --show-system=1",
      "solve --f --n 3",
      "solve --N 3",
      "solve --meth p2",
      "solve -n 3",
      "solve --n 3 --n 4",
      "solve --=3",
      "solve -- --n",
      "check -- -u.dat",
      "solve -h",
      "--version",
    ]) {
      const args = ["--no-files", ...line.split(" ")];
      const [result, expected] = [await run(page, labs[0], args), native(labs[0], args)];
      assert.deepEqual(
        [result.status, result.stdout.slice(0, 300)],
        [expected.status, expected.stdout.slice(0, 300)],
        line,
      );
    }
  }));

test("the deepest formulas and the longest files fit, and what does not gets a message", () =>
  withPage("#theory", async (page) => {
    for (const f of [
      "sin(".repeat(199) + "x" + ")".repeat(199),
      "(".repeat(201) + "x" + ")".repeat(201),
      "x" + "+x".repeat(4900),
      "-".repeat(190) + "x",
    ])
      await compare(page, labs[0], ["study", "--levels", "2", "--exact", f, "--no-files"]);
    const long = await run(page, labs[0], ["solve", "--n", "50000", "--out", "."]);
    assert.equal(long.files["solution.dat"].match(/^[^#\n]/gm).length, 50002);

    for (const [args, message] of [
      [
        ["solve", "--n", "6000000", "--method", "p3", "--solver", "cholesky", "--no-files"],
        /out of memory; use a smaller --n/,
      ],
      [["check", ".", "--watch"], /cannot watch/],
      [["autograder", "a.zip"], /^error: /],
    ]) {
      const { status, stderr } = await run(page, labs[0], args);
      assert.notEqual(status, 0);
      assert.match(stderr, message);
    }
    assert.match((await run(page, "heat", [])).stderr, /only these programs: lab01/);
    assert.equal((await run(page, labs[0], ["check", "a"], { a: "", "a/b": "" })).status, 2);
    const many = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((n) => run(page, labs[0], ["solve", "--n", `${n}`, "--json"])),
    );
    assert.deepEqual(
      many.map(({ stdout }) => JSON.parse(stdout).n),
      [1, 2, 3, 4, 5, 6],
    );
  }));
