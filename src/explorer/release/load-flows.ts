import { allPages, ask } from '../api/client.js';
import {
  ReleaseFlowsDocument,
  type FlowGrouping,
  type ReleaseFlowsQueryVariables,
} from '../generated/operations.js';
import { isSubgroup } from '../ipc/codes.js';
import { addDays } from '../ipc/versions.js';
import type { Flow } from './sankey.js';

/** One release's flows out of a place and into it. The narrower the place, the finer they are. */
export function flowsQuestion(
  date: string,
  place: string | undefined,
  lang: string,
): ReleaseFlowsQueryVariables & { by: FlowGrouping } {
  const by = !place || place.length < 4 ? 'SUBCLASS' : isSubgroup(place) ? 'GROUP' : 'MAIN_GROUP';
  return { from: addDays(date, -1), to: date, by, touching: place, lang };
}

/** The flows between different places, and how many groups are lost in dead ends. */
export async function loadFlows(
  variables: ReleaseFlowsQueryVariables,
  signal: AbortSignal,
): Promise<{ flows: Flow[]; lost: number }> {
  const all = await allPages(
    async (after) => (await ask(ReleaseFlowsDocument, { ...variables, after }, signal)).flows,
  );
  return {
    flows: all.flatMap(({ to, ...rest }) =>
      to && to.code !== rest.from.code ? { ...rest, to } : [],
    ),
    lost: all.reduce((sum, { to, groupCount }) => sum + (to ? 0 : groupCount), 0),
  };
}
