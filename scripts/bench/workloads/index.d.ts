export interface Expected {
  readonly flags: readonly string[];
  readonly results: readonly { readonly verdict: string; readonly answers: number | undefined }[];
}

export const WORKLOAD_NAMES: readonly string[];
export function writeWorkload(name: string, scale: number, folder: string): Expected;
