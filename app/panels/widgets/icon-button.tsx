import type { LucideIcon } from "lucide-react";
import { Tooltip } from "radix-ui";
import { type JSX, memo } from "react";

export type Side = "top" | "right" | "bottom" | "left";

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  onClick: () => unknown;
  shortcut?: string;
  pressed?: boolean;
  disabled?: boolean;
  side?: Side;
}

/** Its tooltip is slow to render, and a series that plays renders every panel for each frame. */
export const IconButton = memo(function IconButton({
  icon: Icon,
  label,
  onClick,
  shortcut,
  pressed,
  disabled,
  side = "bottom",
}: IconButtonProps): JSX.Element {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        className="icon"
        aria-label={label}
        aria-pressed={pressed}
        disabled={disabled}
        onClick={() => onClick()}
      >
        <Icon size={16} strokeWidth={1.8} aria-hidden="true" />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6} collisionPadding={6}>
          {label} {shortcut && <kbd>{shortcut}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
});
