import type { VNode } from 'preact';
import { useQuery } from '../api/use-answer.js';
import { ChangesBelowDocument } from '../generated/operations.js';
import { EVENTS, number } from '../ipc/names.js';
import { Panel, QueryLink } from '../parts/frame.js';
import { Answered, Message } from '../parts/states.js';
import { hrefTo } from '../shell/route.js';
import { useSetting } from '../shell/setting.js';

/** Transfers are between groups. For a place above them, this leads to the releases that moved its groups. */
export function ChangesBelow({ code }: { code: string }): VNode {
  const variables = { code, lang: useSetting().lang };
  const answer = useQuery(ChangesBelowDocument, variables);
  return (
    <Panel
      title="Changes within it"
      tools={<QueryLink operation={ChangesBelowDocument} variables={variables} />}
    >
      <Answered answer={answer}>
        {({ releases }) => {
          const changed = releases.filter(({ counts }) => counts.length > 0);
          return changed.length === 0 ? (
            <Message title={`No loaded release changes anything in ${code}`}>
              <p>Loading more releases may show some.</p>
            </Message>
          ) : (
            <ol class="events">
              {changed.map(({ version, counts }) => (
                <li key={version}>
                  <h3>
                    <a href={hrefTo({ release: version, under: code })}>{version}</a>
                  </h3>
                  <p>
                    {counts
                      .map(({ type, count }) => `${EVENTS[type].name}:\u00A0${number(count)}`)
                      .join(' · ')}
                  </p>
                </li>
              ))}
            </ol>
          );
        }}
      </Answered>
    </Panel>
  );
}
