import type { JSX } from "react";

export function Logo({ size }: { size: number }): JSX.Element {
  return (
    <svg
      width={size}
      height={size}
      viewBox="0 0 32 32"
      fill="none"
      strokeWidth="2.6"
      strokeLinecap="round"
      aria-hidden="true"
    >
      <path d="M4 26C4 13 9 5 16 5M11 26c0-7 2-12 5-12" stroke="#f2493f" />
      <path d="M28 26C28 13 23 5 16 5M21 26c0-7-2-12-5-12" stroke="#3b8cff" />
    </svg>
  );
}
