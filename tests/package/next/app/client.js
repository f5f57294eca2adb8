// A client component, which runs the same script as the other hosts' pages.

"use client";

import { useEffect } from "react";

export function Client() {
  useEffect(() => void import("../main.js"), []);
  return null;
}
