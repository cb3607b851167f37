// What Emscripten gives library.js.
declare const LibraryManager: { library: object };
declare const Module: { draw: NonNullable<import("../worker/program.ts").Hooks["draw"]> };
declare function mergeInto(library: object, functions: object): void;
declare function UTF8ToString(address: number): string;
