/** Takes away what could block a thread, run after its call has ended, or allocate past the memory limit. */
export function confine() {
  for (const name of ['Atomics', 'FinalizationRegistry', 'SharedArrayBuffer', 'WebAssembly']) {
    Reflect.deleteProperty(globalThis, name);
  }
}
