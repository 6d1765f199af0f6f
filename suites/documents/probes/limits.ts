import { utf8 } from "../../../protocols/bytes.ts";
import { CONVERT_PATH, LARGEST_FILE } from "../../../protocols/documents/formats.ts";
import { whyNoApi } from "../../core/discovery.ts";
import { type Probe, probe, type Session, type Target } from "../../probe.ts";
import { namesParts, SERVICE_ALONE } from "../checks/health.ts";
import { buildSample } from "../samples/build.ts";
import { notes, plan, upload, uploadSamples } from "./sending.ts";

const MB = 1_000_000;
/** More than a one-page PDF has without its padding. */
const PDF_OVERHEAD = 2000;

function unlessHeavy({ settings }: Target): string | undefined {
  return settings.heavy ? undefined : "It uploads 50 MB or more. Pass --heavy.";
}

async function uploadLarge(session: Session, ...paddings: number[]): Promise<unknown> {
  const files = paddings.map((padding, at) => buildSample(plan("pdf", 200 + at, ["prose"], "large"), padding));
  return upload(session, await Promise.all(files));
}

export const LIMIT_PROBES: readonly Probe[] = [
  probe({
    id: "documents/most-files",
    aims: ["documents/limits/most-files"],
    run: (session) => uploadSamples(session, notes(session.target.profile.documents.mostFiles)),
  }),
  probe({
    id: "documents/too-many-files",
    aims: ["documents/limits/too-many-files", "documents/errors/shape"],
    run: (session) => uploadSamples(session, notes(session.target.profile.documents.mostFiles + 1)),
  }),
  probe({
    id: "documents/two-files-for-images",
    aims: ["documents/limits/one-file-for-images"],
    run: (session) =>
      uploadSamples(session, [plan("pdf", 6, ["prose"]), plan("pdf", 7, ["prose"])], { mode: "images" }),
  }),

  // The guide's "50 MB" may be decimal or binary, so nothing between the two is sent.
  probe({
    id: "documents/largest-file",
    aims: ["documents/limits/largest-file"],
    skip: unlessHeavy,
    run: (session) => uploadLarge(session, 50 * MB - PDF_OVERHEAD),
  }),
  probe({
    id: "documents/too-large",
    aims: ["documents/limits/too-large"],
    skip: unlessHeavy,
    run: (session) => uploadLarge(session, LARGEST_FILE),
  }),
  probe({
    id: "documents/large-request",
    aims: ["documents/limits/large-request"],
    skip: unlessHeavy,
    run: (session) => uploadLarge(session, 34 * MB, 34 * MB),
  }),

  probe({
    id: "documents/wrong-method",
    aims: ["documents/errors/wrong-method"],
    run: (session) => session.send({ path: CONVERT_PATH }),
  }),
  probe({
    id: "documents/not-multipart",
    aims: ["documents/errors/not-multipart"],
    run: (session) => session.send({ path: CONVERT_PATH, json: { files: ["notes.txt"] } }),
  }),
  probe({
    id: "documents/other-multipart",
    aims: ["documents/errors/other-multipart"],
    run: (session) => uploadSamples(session, notes(1), { subtype: "mixed" }),
  }),
  probe({
    id: "documents/no-file",
    aims: ["documents/errors/no-file"],
    run: (session) => uploadSamples(session, notes(1), { field: "appendix" }),
  }),
  probe({
    id: "documents/unknown-mode",
    aims: ["documents/errors/unknown-mode"],
    run: (session) => uploadSamples(session, notes(1), { mode: "telepathy" }),
  }),
  probe({
    id: "documents/unsupported-format",
    aims: ["documents/errors/unsupported-format"],
    run: (session) =>
      upload(session, [{ name: "notes.xyz", mediaType: "application/octet-stream", bytes: utf8("Some words.\n") }]),
  }),
  // A router counts each 5xx against the service's circuit breaker, so a remote target gets this one bad file alone.
  probe({
    id: "documents/corrupt-file",
    aims: ["documents/errors/corrupt-file", "documents/errors/failure-code"],
    onlyOnce: true,
    run: (session) => uploadSamples(session, [plan("pdf", 8, ["prose"], "corrupt")]),
  }),
  probe({
    id: "documents/misindexed-pdf",
    aims: ["documents/content/misindexed-pdf"],
    skip: ({ loopback }) => (loopback ? undefined : "A remote target gets only one damaged file."),
    run: (session) => uploadSamples(session, [plan("pdf", 9, ["prose", "list", "table"], "misindexed")]),
  }),

  probe({
    id: "documents/health",
    aims: ["documents/health/*"],
    async run(session) {
      if (namesParts(await session.send({ path: "/health", noRetry: true }))) return;
      if (!(await whyNoApi(session)))
        session.skip("This /health is a router's. Grade the document service's own host.");
      session.note(SERVICE_ALONE, true);
    },
  }),
];
