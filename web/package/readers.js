import { embedded } from "./lib/module.js";
import packed from "./wasm/readers-bytes.js";

embedded.readers = packed;
