import { needsNode } from "../../spec/usage-error.ts";
import type * as node from "./attachments.ts";

export const convertAttachments: typeof node.convertAttachments = needsNode("Converting an attachment");
