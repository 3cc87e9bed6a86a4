// The worker that page.js starts. It lies among the kernel's scripts, which find each other from the worker's address.
addEventListener("message", ({ data: kernelScript }) => importScripts(kernelScript), { once: true });
const course = new URL("../../../../course/", location).href;
importScripts(`${course}start.js`);
self.loadPyodide({ indexURL: course });
