// Words the notification `pals/status`, for a host's status bar.

export interface Status {
  state: "checking" | "done";
  proved?: number;
  total?: number;
  following?: number;
  annotations?: number;
  broken?: boolean;
}

export interface Summary {
  kind: "checking" | "broken" | "nothing" | "some" | "all";
  text: string;
  detail: string;
}

export function describeStatus(status: Status): Summary {
  const { state, broken, proved = 0, total = 0, following = 0, annotations = 0 } = status;
  if (state === "checking")
    return {
      kind: "checking",
      text: "checking",
      detail: "pals is looking for proofs, and for runs that fail.",
    };
  if (broken)
    return { kind: "broken", text: "the program has an error", detail: "Mend it to see what is proved." };
  const [settled, all] = [proved + following, total + annotations];
  if (all === 0)
    return {
      kind: "nothing",
      text: "nothing to prove",
      detail: "This program has no division, index, exponent, assertion or annotation.",
    };
  const parts = [
    total > 0 ? `Divisions, indices, exponents and assertions that never fail: ${proved} of ${total}.` : "",
    annotations > 0 ? `Annotations that follow: ${following} of ${annotations}.` : "",
  ];
  return {
    kind: settled === all ? "all" : "some",
    text: `${settled} of ${all} proved`,
    detail: parts.join(" ").trim(),
  };
}
