// JupyterLite's kernel loads this file as if it were Pyodide. It loads the real one, and sets the course up in it.
// The first kernel's worker loads the file twice (see early.js), so its names are kept in a block.
{
  const SETTINGS = SETTINGS_FROM_THE_BUILD;
  const progress = new BroadcastChannel("eetportfolio-progress"); // page.js shows what is sent here
  const say = (words, done, failed = false) => progress.postMessage({ words, done, failed });

  async function fetched(address) {
    const reply = await fetch(address);
    if (!reply.ok) throw new Error(`${address} gave ${reply.status}`);
    return reply;
  }

  // Python imports in the middle of a call, so what it loads on demand must come without a promise. A worker may do that.
  function fetchNow(address, words) {
    say(words, 0.5);
    try {
      const request = new XMLHttpRequest();
      request.open("GET", address, false);
      request.responseType = "arraybuffer";
      request.send();
      if (request.status !== 200) throw new Error(`${address} gave ${request.status}`);
      return request.response;
    } finally {
      say(words, 1);
    }
  }

  function startHighs(here) {
    const words = "Loading the solver";
    const script = new TextDecoder().decode(fetchNow(`${here}highs/build/highs.js`, words));
    const compiled = new WebAssembly.Module(fetchNow(`${here}highs/build/highs.wasm`, words));
    const highs = { instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(compiled, imports)) };
    new Function(`${script}; return Module`)()(highs);
    return highs;
  }

  function solveWith(highs, data, options) {
    try {
      return highs.withModel(data, (model) => {
        model.options.set(options);
        model.run();
        const { colValue, rowDual } = model.getSolution();
        return { status: model.getModelStatus(), x: [...colValue], duals: [...rowDual] };
      });
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return { status: 0 }; // the package then scales the model anew
      throw error;
    }
  }

  async function start(options) {
    const here = options.indexURL;
    const indexURL = new URL(SETTINGS.pyodide, here).href;
    say("Downloading Python", 0.05);
    importScripts(`${indexURL}pyodide.js`);
    const loadRealPyodide = self.loadPyodide;

    // Leave out what a notebook does not use. Matplotlib needs fontTools to write PDF, so that comes when it is imported.
    const lock = await (await fetched(`${indexURL}pyodide-lock.json`)).json();
    const unwanted = ["fonttools", "matplotlib-pyodide", "prompt_toolkit"];
    for (const each of [lock.packages.matplotlib, lock.packages.ipython]) {
      each.depends = each.depends.filter((name) => !unwanted.includes(name));
    }
    const lockFileURL = URL.createObjectURL(new Blob([JSON.stringify(lock)]));
    const zips = { fontTools: indexURL + lock.packages.fonttools.file_name };
    for (const [module, file] of Object.entries(SETTINGS.zips)) zips[module] = here + file;

    // Pyodide has no report of its progress, so count its downloads as they end.
    const names = new Set(SETTINGS.packages);
    for (const name of names) lock.packages[name.replaceAll("_", "-")].depends.forEach((other) => names.add(other));
    let arrived = 0;
    const downloads = new PerformanceObserver((list) => {
      arrived += list.getEntries().filter((entry) => /\.(whl|zip|wasm)$/.test(entry.name)).length;
      const files = names.size + 3;
      say(`Downloading Python: ${Math.min(arrived, files)} of ${files} files`, 0.05 + (0.45 * arrived) / files);
    });
    downloads.observe({ type: "resource" });
    const [pyodide, course] = await Promise.all([
      loadRealPyodide({ indexURL, lockFileURL, packages: SETTINGS.packages }),
      fetched(`${here}course.zip`).then((reply) => reply.arrayBuffer()),
    ]).finally(() => downloads.disconnect());

    pyodide.unpackArchive(course, "zip", { extractDir: pyodide.runPython("import site; site.getsitepackages()[0]") });
    pyodide.registerJsModule("course_page", { say, fetchNow, zips, solveWith, startHighs: () => startHighs(here) });
    pyodide.runPython("import course_setup; course_setup.prepare(); del course_setup, site");
    say("Python is ready", 1);
    return pyodide;
  }

  self.loadPyodide = (options) =>
    (self.starting ??= start(options).catch((error) => {
      const cause = String(error.message).trim().split("\n").pop();
      say(`Python did not load. Check your connection, and reload the page. (${cause})`, 0, true);
      throw error;
    }));
}
