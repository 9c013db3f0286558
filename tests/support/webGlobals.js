// What jasmine-core expects of its host, and GJS lacks.
globalThis.addEventListener ??= () => {};
globalThis.removeEventListener ??= () => {};
globalThis.queueMicrotask ??= task => Promise.resolve().then(task);
globalThis.performance ??= {now: () => Date.now()};
globalThis.structuredClone ??= value => JSON.parse(JSON.stringify(value));
globalThis.MessageChannel ??= class {
    port1 = {};
    port2 = {postMessage: data => setTimeout(() => this.port1.onmessage?.({data}))};
};
