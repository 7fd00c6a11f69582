import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { allPages, ask } from '../api/client.js';
import { useAnswer } from '../api/use-answer.js';
import {
  ReleaseFlowsDocument,
  SpellingDocument,
  type ReleaseFlowsQueryVariables,
} from '../generated/operations.js';
import { isWithin, mainGroupOf, tidied } from '../ipc/codes.js';
import { counted, number } from '../ipc/names.js';
import { addDays } from '../ipc/versions.js';
import { Panel, QueryLink, Scroller } from '../parts/frame.js';
import { SymbolLink } from '../parts/marks.js';
import { Answered, Caveat, Message } from '../parts/states.js';
import { useSetting, type Release } from '../shell/setting.js';
import { FlowPicture } from './flow-picture.js';
import type { Flow } from './sankey.js';

const MOST_DRAWN = 50;

/** Between subclasses, or between main groups when the view is filtered to a subclass or less. */
export function FlowsPanel({ release, under }: { release: Release; under?: string }): VNode {
  const { lang } = useSetting();
  const isFine = tidied(under ?? '').length >= 4;
  const variables: ReleaseFlowsQueryVariables = {
    from: addDays(release.date, -1),
    to: release.date,
    by: isFine ? 'MAIN_GROUP' : 'SUBCLASS',
    lang,
  };
  const answer = useAnswer(['flows', variables, under], async (signal) => {
    const place =
      under &&
      mainGroupOf(
        (await ask(SpellingDocument, { code: under }, signal)).symbol?.code ?? tidied(under),
      );
    // The API's own `under` would leave out what flows into the place.
    const flows = await allPages(
      async (after) => (await ask(ReleaseFlowsDocument, { ...variables, after }, signal)).flows,
    );
    return flows.filter(
      ({ from, to }) => !place || [from, to].some((end) => end && isWithin(end.code, place)),
    );
  });
  const tier = isFine ? 'main groups' : 'subclasses';
  return (
    <Panel
      title={`Flows between ${tier}`}
      tools={<QueryLink operation={ReleaseFlowsDocument} variables={variables} />}
    >
      <Answered answer={answer}>
        {(all) => {
          const flows = all.flatMap(({ to, ...rest }) =>
            to && to.code !== rest.from.code ? { ...rest, to } : [],
          );
          const lost = all.reduce((sum, { to, groupCount }) => sum + (to ? 0 : groupCount), 0);
          return (
            <>
              {flows.length > 0 ? (
                <Flows key={under} flows={flows} />
              ) : (
                <Message title={`No loaded transfer leads between ${tier} here`}>
                  {!release.loadedKinds.includes('CONCORDANCE') && (
                    <p>
                      Load the concordance list of {release.version} to see where subject matter
                      went.
                    </p>
                  )}
                </Message>
              )}
              {lost > 0 && (
                <Caveat>
                  Dead ends, not drawn: {counted(lost, 'group')} deleted by this version with no
                  loaded transfer.
                </Caveat>
              )}
            </>
          );
        }}
      </Answered>
    </Panel>
  );
}

function Flows({ flows }: { flows: readonly Flow[] }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const largest = new Set(
    flows.toSorted((a, b) => b.groupCount - a.groupCount).slice(0, MOST_DRAWN),
  );
  return (
    <>
      <FlowPicture flows={flows.filter((it) => showsAll || largest.has(it))} />
      <p class="legend">
        <span>
          A band’s width counts the groups of the scheme that sent subject matter along it, not
          patents. Choose a place to look inside it.
        </span>
        {flows.length > MOST_DRAWN && (
          <button class="as-link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll
              ? `Draw only the ${MOST_DRAWN} largest`
              : `These are the ${MOST_DRAWN} largest. Draw all ${number(flows.length)}`}
          </button>
        )}
      </p>
      <details>
        <summary>{counted(flows.length, 'flow')} as a table</summary>
        <Scroller label="Flows">
          <table>
            <thead>
              <tr>
                <th>From</th>
                <th>To</th>
                <th class="wide">Groups</th>
              </tr>
            </thead>
            <tbody>
              {flows.map(({ from, to, groupCount, sourceGroupCount }) => (
                <tr key={from.code + to.code}>
                  <td>
                    <SymbolLink code={from.code} />
                  </td>
                  <td>
                    <SymbolLink code={to.code} />
                  </td>
                  <td>
                    {number(groupCount)} of {number(sourceGroupCount)}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      </details>
    </>
  );
}
