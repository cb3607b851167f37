// What the C++ may call. Emscripten pastes this into the module's JavaScript.
mergeInto(LibraryManager.library, {
  bvplab_draw: function (/** @type {number} */ folder, /** @type {number} */ commands, /** @type {number} */ log) {
    Module.draw(UTF8ToString(folder), UTF8ToString(commands), UTF8ToString(log));
  },
});
