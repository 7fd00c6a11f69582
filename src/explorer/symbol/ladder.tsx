import type { VNode } from 'preact';
import type { PlaceFragment } from '../generated/operations.js';
import { Dots, Few, SymbolLink, Title } from '../parts/marks.js';
import type { Story } from './story.js';

/** The symbol among the places above and below it, as the scheme prints them. */
export function Ladder({ story }: { story: Story }): VNode {
  const below = [...story.children, ...story.unplacedSubgroups];
  return (
    <ol class="ladder">
      {story.ancestors.map((place) => (
        <Rung key={place.code} place={place} />
      ))}
      {!story.placeKnown && (
        <li>
          <span class="code">…</span>
          <span class="untitled">No loaded file gives its parent.</span>
        </li>
      )}
      <Rung place={story} isCurrent />
      <Few items={below} most={story.rank.endsWith('GROUP') ? 3 : 12}>
        {(place) => <Rung key={place.code} place={place} />}
      </Few>
    </ol>
  );
}

function Rung({ place, isCurrent }: { place: PlaceFragment; isCurrent?: boolean }): VNode {
  return (
    <li aria-current={isCurrent}>
      {isCurrent ? <span class="code">{place.code}</span> : <SymbolLink code={place.code} />}
      <span class="rung-title" title={place.label ?? undefined}>
        <Dots count={place.dots} />
        <Title text={place.label} />
      </span>
    </li>
  );
}
