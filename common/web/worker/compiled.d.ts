// The build points these names at Emscripten's JavaScript for each module.
declare module "compiled:*" {
  const factory: import("./program.ts").Factory;
  export default factory;
}
