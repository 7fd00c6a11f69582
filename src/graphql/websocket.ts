import type { Server } from 'node:http';
import { GraphQLError, type execute, type ExecutionArgs, type subscribe } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { Api } from './api.js';

interface Executors {
  readonly execute: typeof execute;
  readonly subscribe: typeof subscribe;
}

/** Serves the graphql-ws protocol through the same plugins as HTTP. Returns how to stop it. */
export function serveWebSockets(server: Server, api: Api): () => Promise<void> {
  const executors = (args: ExecutionArgs): Executors => args.rootValue as Executors;
  const sockets = useServer(
    {
      execute: (args) => executors(args).execute(args),
      subscribe: (args) => executors(args).subscribe(args),
      async onSubscribe({ extra }, _id, params) {
        const enveloped = api.getEnveloped({ req: extra.request, params });
        try {
          const args: ExecutionArgs = {
            schema: enveloped.schema as ExecutionArgs['schema'],
            document: enveloped.parse(params.query) as ExecutionArgs['document'],
            operationName: params.operationName,
            variableValues: params.variables,
            contextValue: await enveloped.contextFactory(),
            rootValue: { execute: enveloped.execute, subscribe: enveloped.subscribe },
          };
          const errors = enveloped.validate(args.schema, args.document) as GraphQLError[];
          return errors.length > 0 ? errors : args;
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
    },
    new WebSocketServer({ server, path: api.graphqlEndpoint }),
  );
  return async () => sockets.dispose();
}
