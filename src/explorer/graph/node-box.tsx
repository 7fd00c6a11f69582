import type { VNode } from 'preact';
import { symbolHref } from '../parts/marks.js';
import { LINE_HEIGHT, PADDING, type Card } from './card.js';
import type { GraphNode } from './model.js';

interface NodeBoxProps {
  readonly node: GraphNode;
  readonly card: Card;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly classes: string;
  readonly onPoint: (id: string | null) => void;
  readonly onOpen: (fold: GraphNode) => void;
}

/** A link to the symbol, or for a fold the button that opens it. */
export function NodeBox({
  node,
  card,
  x,
  y,
  width,
  classes,
  onPoint,
  onOpen,
}: NodeBoxProps): VNode {
  const middle = card.height / 2;
  const tagPlace = card.isTagBelow
    ? { x: PADDING, y: card.height - 8 }
    : { x: width - PADDING, y: 18, 'text-anchor': 'end' };
  const content = (
    <>
      <title>{card.description}</title>
      {node.members && (
        <rect class="box stack" x="3" y="3" width={width} height={card.height} rx="6" />
      )}
      <rect
        class={card.inexact ? 'box inexact' : 'box'}
        width={width}
        height={card.height}
        rx="6"
      />
      {node.deadStart && !node.arrival && <path class="stop" d={`M0,${middle}h-9m0,-7v14`} />}
      {node.deadEnd && <path class="stop" d={`M${width},${middle}h9m0,-7v14`} />}
      <text class="code" x={PADDING} y="18">
        {card.heading}
      </text>
      {card.tag && (
        <text class={`tag tone-${card.tag.tone}`} {...tagPlace}>
          {card.tag.text}
        </text>
      )}
      {card.lines.map(({ text, kind }, index) => (
        <text key={index} class={kind} x={PADDING} y={19 + (index + 1) * LINE_HEIGHT}>
          {text}
        </text>
      ))}
    </>
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onOpen(node);
  };
  return (
    <g
      class={classes}
      data-id={node.id}
      transform={`translate(${x},${y})`}
      onPointerEnter={() => onPoint(node.id)}
      onPointerLeave={() => onPoint(null)}
      onFocusIn={() => onPoint(node.id)}
      onFocusOut={() => onPoint(null)}
    >
      {node.members ? (
        <g
          role="button"
          tabindex={0}
          aria-expanded="false"
          onClick={() => onOpen(node)}
          onKeyDown={onKeyDown}
        >
          {content}
        </g>
      ) : (
        <a href={symbolHref(node.code)}>{content}</a>
      )}
    </g>
  );
}
