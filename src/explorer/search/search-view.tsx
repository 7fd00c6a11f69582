import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useQuery } from '../api/use-answer.js';
import { SearchDocument } from '../generated/operations.js';
import { counted } from '../ipc/names.js';
import { Heading, Panel, QueryLink } from '../parts/frame.js';
import { symbolHref } from '../parts/marks.js';
import { Answered, Loading, Message } from '../parts/states.js';
import { go, hrefTo } from '../shell/route.js';
import { useSetting } from '../shell/setting.js';
import { HitText, type Hit } from './hit-text.js';

const MOST_HITS = 100;

/** Text that is a known symbol leads straight to it. */
export function SearchView({ text }: { text: string }): VNode {
  const { at, lang } = useSetting();
  const variables = { text, at, lang, first: MOST_HITS };
  const answer = useQuery(SearchDocument, variables);
  const reading = answer.data?.asSymbol[0];
  const code = reading?.symbol?.code;
  useLayoutEffect(() => {
    if (code) go(symbolHref(code), { replace: true });
  }, [code]);
  if (code) return <Loading />;

  return (
    <Answered answer={answer} isPage>
      {({ search }) =>
        search.length === 0 ? (
          <Message isPage title={`Nothing found for “${text}”`}>
            {reading?.outcome === 'UNKNOWN_SYMBOL' && <p>{reading.reason}</p>}
            <p>
              Try fewer or other words, the start of a symbol such as H01L 21, or another version.
              Or <a href={hrefTo({ view: 'scheme' })}>browse the scheme</a>.
            </p>
          </Message>
        ) : (
          <>
            <Heading title={text}>Results for “{text}”</Heading>
            <Panel
              title={
                search.length === MOST_HITS
                  ? `The first ${MOST_HITS} places`
                  : counted(search.length, 'place')
              }
              tools={<QueryLink operation={SearchDocument} variables={variables} />}
            >
              <HitList hits={search} />
            </Panel>
          </>
        )
      }
    </Answered>
  );
}

export function HitList({ hits }: { hits: readonly Hit[] }): VNode {
  return (
    <ol class="hits">
      {hits.map((hit) => (
        <li key={hit.symbol.code}>
          <a class="hit" href={symbolHref(hit.symbol.code)}>
            <HitText hit={hit} />
          </a>
        </li>
      ))}
    </ol>
  );
}
