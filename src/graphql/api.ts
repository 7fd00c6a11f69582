import { createYoga, type YogaServerInstance } from 'graphql-yoga';
import { contextFor, type Context, type Service } from './context.js';
import { maskError } from './errors.js';
import { EXAMPLE_QUERIES } from './example-queries.js';
import { schema } from './schema.js';

export type Api = YogaServerInstance<object, Context>;

/** GraphQL over HTTP and Server-Sent Events, and GraphiQL, at /graphql. */
export function createApi(service: Service): Api {
  return createYoga<object, Context>({
    schema,
    context: () => contextFor(service),
    maskedErrors: { maskError },
    landingPage: false,
    graphiql: {
      title: 'ipc-history',
      defaultTabs: EXAMPLE_QUERIES.map((query) => ({ query })),
    },
    // This one has every asset in the page, so it works offline. It is large, so it loads on demand.
    renderGraphiQL: async (options) =>
      (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  });
}
