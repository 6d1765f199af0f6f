import type { Worker as Thread } from "node:worker_threads";
import type { Bitmap } from "../../protocols/documents/bitmap.ts";
import { encodePng } from "../../protocols/documents/png.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { conversionFailure } from "./refusal.ts";

const PEERS = ["tesseract.js", "@tesseract.js-data/eng"];
const NEURAL_ENGINE = 1;

interface Recogniser {
  readonly worker: Thread;
  recognize(image: Uint8Array): Promise<{ data: { text: string } }>;
}

let shared: Promise<Recogniser> | undefined;
let reading = 0;

async function start(): Promise<Recogniser> {
  // By a name that bundlers cannot follow, since the peers are optional.
  const [tesseract, english] = await Promise.all(PEERS.map((name) => import(/* @vite-ignore */ name))).catch(() => {
    throw new UsageError(`--ocr tesseract needs two optional packages. Run: npm install -D ${PEERS.join(" ")}`);
  });
  // With a local `langPath` and no cache, it neither downloads nor writes anything.
  const options = { langPath: english.default.langPath, cacheMethod: "none", errorHandler: () => {} };
  const recogniser: Recogniser = await tesseract.createWorker("eng", NEURAL_ENGINE, options);
  recogniser.worker.unref();
  return recogniser;
}

export function loadTesseract(): Promise<Recogniser> {
  shared ??= start();
  return shared;
}

/** The English text in a picture. The one thread keeps the process alive only while it reads. */
export async function recognise(picture: Bitmap): Promise<string> {
  const recogniser = await loadTesseract();
  reading++;
  recogniser.worker.ref();
  try {
    return (await recogniser.recognize(encodePng(picture))).data.text.trim();
  } catch (error) {
    throw conversionFailure("ocr_failed", `Tesseract could not read a page (${error}).`);
  } finally {
    if (--reading === 0) recogniser.worker.unref();
  }
}
