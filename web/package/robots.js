import { embedded } from "./lib/module.js";
import packed from "./wasm/robots-bytes.js";

embedded.robots = packed;
