import { needsNode } from "../spec/usage-error.ts";
import type * as node from "./platform.ts";

export const runConformance: typeof node.runConformance = needsNode("runConformance()");
