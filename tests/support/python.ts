import { fileURLToPath } from "node:url";

/** A program of the virtual environment that holds tests/interop/requirements.txt. */
export function venvProgram(name = "python"): string {
  return fileURLToPath(new URL(`../../.venv/bin/${name}`, import.meta.url));
}
