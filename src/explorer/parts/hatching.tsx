import type { VNode } from 'preact';

/** The fill for a time of which the loaded files say nothing. */
export function Hatching({ id }: { id: string }): VNode {
  return (
    <pattern
      id={id}
      width="6"
      height="6"
      patternUnits="userSpaceOnUse"
      patternTransform="rotate(45)"
    >
      <line class="hatch" x1="1" x2="1" y2="6" />
    </pattern>
  );
}
