import { type Option, type Settings, textSetting } from "../../spec/settings.ts";
import { pickById } from "../../spec/usage-error.ts";

const ENGINES = [{ id: "placeholder" }, { id: "tesseract" }] as const;

export type OcrEngine = (typeof ENGINES)[number]["id"];

export const OCR_OPTION: Option = {
  flag: "--ocr <engine>",
  description: "what reads scans and pictures: placeholder (the default) or tesseract",
};

export function ocrEngineIn(settings: Settings): OcrEngine {
  return pickById("OCR engine", textSetting(settings, "ocr") ?? "placeholder", ENGINES).id;
}
