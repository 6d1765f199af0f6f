/** A URL's host in lower case, or "" for text that is no URL. */
export function hostOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname : "";
}

/** Whether a host is one of the domains, or under one. */
export function isUnder(host: string, domains: readonly string[]): boolean {
  return domains.some((domain) => `.${host}`.endsWith(`.${domain.trim().toLowerCase()}`));
}
