/** A command-line option that an area adds, as data, so that the CLI needs no code for it. */
export interface Option {
  /** In commander's notation: `--root <file>`, `--heavy`. */
  readonly flag: string;
  readonly description: string;
  /** May be given several times; its value is then a list. */
  readonly repeatable?: boolean;
}

/** Values of the areas' options, keyed by the flag's name in camel case. */
export type Settings = Readonly<Record<string, string | readonly string[] | boolean | undefined>>;

/** The key of an option in `Settings`. */
export function settingName(option: Option): string {
  const name = /--([\w-]+)/.exec(option.flag)?.[1] ?? option.flag;
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function listSetting(settings: Settings, name: string): readonly string[] {
  const value = settings[name];
  if (typeof value === "string") return [value];
  return typeof value === "object" ? value : [];
}

export function textSetting(settings: Settings, name: string): string | undefined {
  return listSetting(settings, name).at(-1);
}
