// What the build adds to JupyterLite's page.
{
  // A note at the foot of the page says how far start.js has got.
  const note = document.createElement("div");
  const words = document.createElement("div");
  const bar = document.createElement("progress");
  note.id = "eet-progress";
  note.setAttribute("role", "status");
  note.style.cssText = `position: fixed; z-index: 10000; bottom: 36px; left: 50%; transform: translateX(-50%);
    box-sizing: border-box; width: min(420px, 92vw); padding: 10px 14px; border-radius: 6px; font: 14px sans-serif;
    background: #17324d; color: white; overflow-wrap: anywhere; pointer-events: none; display: none`;
  bar.style.width = "100%";
  note.append(words, bar);
  document.body.append(note);

  let timer;
  new BroadcastChannel("eetportfolio-progress").onmessage = ({ data }) => {
    words.textContent = data.words;
    bar.value = data.done;
    bar.hidden = data.failed;
    note.style.display = "block";
    clearTimeout(timer);
    if (data.done === 1) timer = setTimeout(() => (note.style.display = "none"), 800);
  };

  // JupyterLite hears a key before a widget does, and would take a slider's arrow keys to move between cells.
  const leaveArrowsToSliders = ({ target, key }) => {
    if (target.matches(".noUi-handle")) target.toggleAttribute("data-lm-suppress-shortcuts", key.startsWith("Arrow"));
  };
  addEventListener("keydown", leaveArrowsToSliders, { capture: true });

  // JupyterLite takes seconds to ask for its first kernel. Start Python now, in a worker that it is then handed.
  const KERNEL = new URL("../extensions/@jupyterlite/pyodide-kernel-extension/static/", location).href;
  let early = new Worker(`${KERNEL}early.js`);
  window.Worker = new Proxy(Worker, {
    construct(Real, [address, options]) {
      if (!early || !String(address).startsWith(KERNEL)) return new Real(address, options);
      const worker = early;
      early = null;
      worker.postMessage(String(address));
      return worker;
    },
  });
}
