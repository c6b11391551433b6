import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { JSX } from "react";

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info, info: Info, good: CircleCheck };

/** Marks a problem, a message or the lack of problems, in its colour. */
export function SeverityIcon({ severity, size = 14 }: { severity: keyof typeof ICONS; size?: number }): JSX.Element {
  const Icon = ICONS[severity];
  return <Icon size={size} className={severity} aria-hidden="true" />;
}
