// Modules made by tooling/inline-assets.mjs.
declare module "*?source" {
  const source: string;
  export default source;
}

declare module "manyreg:wasm" {
  const packedBase64: string;
  export default packedBase64;
}

declare module "manyreg:core" {
  export default function createCore(options: object): Promise<import("./protocol.ts").Core>;
}
