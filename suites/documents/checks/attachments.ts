import { decodeFileData } from "../../../protocols/documents/file-inputs.ts";
import { isMode, isPaged } from "../../../protocols/documents/formats.ts";
import { asText } from "../../../protocols/json.ts";
import type { RequirementId } from "../../../spec/catalogue.ts";
import { type Check, check, expectThat, type Finding, HELD, type Trial, where, words } from "../../check.ts";
import { expectStatus } from "../../core/checks/service.ts";
import { replyOf } from "../../core/replies.ts";
import {
  type Attachment,
  attachments,
  imageUrlOf,
  knownLists,
  modelLists,
  QUESTION,
  type Question,
  questions,
  quotesSample,
} from "../attachments.ts";
import { expectRefusal, statusAndBody } from "../uploads.ts";

type Topic = RequirementId extends infer Id ? (Id extends `documents/attachments/${infer Name}` ? Name : never) : never;

/** The one requirement that an attachment tests, so that one defect fails one requirement. */
function topicOf({ api, fields, format, sections, mode, vision }: Attachment, trial: Trial): Topic | undefined {
  if (typeof fields.file_id === "string") return "file-id";
  const spelling = asText(mode).trim().toLowerCase();
  if (spelling && spelling !== "auto" && !isMode(spelling)) return "unknown-mode";
  const data = asText(fields.file_data);
  if (data && !decodeFileData(data)) return "bad-data";
  if (sections.length === 0) return undefined;
  if (!isPaged(format) && mode !== "auto") return "mode-no-effect";
  if (mode === "images" && !vision) return vision === false ? "images-needs-vision" : undefined;
  if (format === "image") return "picture";
  if (["docx", "pptx", "xlsx"].includes(format ?? "")) {
    if (vision) return "office-for-vision";
    if (knownLists(trial).length === 0) return undefined;
  }
  if (!data.startsWith("data:")) return "bare-base64";
  return "tinfoil_mode" in fields ? "every-mode" : api;
}

function answers(status: number): (question: Question) => Finding {
  return ({ exchange }) => expectStatus(exchange, status);
}

/** A model may fail to quote a file that it was given, so one success among the tries is enough. */
function expectRead(attachment: Attachment, trial: Trial): Finding | undefined {
  const { exchange, name, sections } = attachment;
  if (exchange.reply.status !== 200) return expectStatus(exchange, 200);
  const tries = attachments(trial).filter(
    (other) => other.name === name && topicOf(other, trial) === topicOf(attachment, trial),
  );
  if (tries.some((other) => quotesSample(other.exchange, sections))) return HELD;
  if (attachment.stream || replyOf(attachment)?.ending !== "normal" || tries.at(-1) !== attachment) return undefined;
  const canary = sections[0]?.passages[0]?.canary;
  return expectThat(false, `an answer that quotes the file, such as "${canary}"`, statusAndBody(exchange));
}

const JUDGES: Record<Exclude<Topic, "page-images">, (attachment: Attachment, trial: Trial) => Finding | undefined> = {
  chat: expectRead,
  responses: expectRead,
  "office-for-vision": expectRead,
  "mode-no-effect": expectRead,
  "bare-base64": expectRead,
  picture: answers(200),
  "every-mode": answers(200),
  "images-needs-vision": answers(400),
  "unknown-mode": answers(400),
  "bad-data": answers(400),
  "file-id": expectRefusal,
};

export const ATTACHMENT_CHECKS: readonly Check[] = [
  ...Object.entries(JUDGES).map(([topic, judge]) =>
    check(
      `documents/attachments/${topic as Topic}`,
      (trial) => attachments(trial).filter((attachment) => topicOf(attachment, trial) === topic),
      (attachment, trial) => [judge(attachment, trial) ?? []].flat(),
    ),
  ),
  check(
    "documents/attachments/page-images",
    where(
      questions,
      ({ vision, parts }) => vision === true && parts.some(imageUrlOf) && parts.some(({ text }) => text === QUESTION),
    ),
    ({ exchange }) => [expectStatus(exchange, 200)],
  ),
  check("documents/models/multimodal", modelLists, function* ({ entries }) {
    // An entry without the flag reads as text-only, which is right for most.
    const flagged = entries.some(({ multimodal }) => typeof multimodal === "boolean");
    if (entries.length > 0) yield expectThat(flagged, "entries with `multimodal`", words("none"), { path: "$.data" });
  }),
];
